#include <csignal>
#include <iostream>

#include "cli/commands.hpp"
#include "cli/heap.hpp"
#include "report/text.hpp"

int main(int argc, char** argv) {
  treecast::cli::prepare_heap();
  // A closed pipe or a file size limit should be an error with a message, not a silent death.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  try {
    return treecast::cli::run(argc, argv);
  } catch (const treecast::InputError& error) {
    std::cerr << "error: " << treecast::report::printable(error.what()) << '\n';
    return treecast::cli::kExitUsage;
  } catch (const std::bad_alloc&) {
    std::cerr
        << "error: out of memory; --memory-limit stops a run before that, with its best tree\n";
  } catch (const std::exception& error) {
    std::cerr << "error: " << treecast::report::printable(error.what()) << '\n';
  }
  return treecast::cli::kExitFailure;
}
