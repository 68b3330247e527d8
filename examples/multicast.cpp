// Solves a network file and prints the tree: multicast FILE
#include <iostream>
#include <treecast/treecast.hpp>

int main(int argc, char** argv) {
  try {
    const treecast::Problem problem = treecast::read_problem(argc > 1 ? argv[1] : "-");
    treecast::Options options;
    options.limits.seconds = 60;
    const treecast::Result result = treecast::solve(problem, options);
    std::cout << treecast::to_string(result.status) << ' ' << result.objective.value_or(0) << '\n';
    for (const treecast::TreeArc& arc : result.tree) {
      std::cout << arc.from << " > " << arc.to << '\n';
    }
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
  return 0;
}
