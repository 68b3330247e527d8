#include "util/assert.hpp"

#include <stdexcept>
#include <string>

namespace treecast {

void fail_assertion(const char* invariant, const char* file, int line) {
  throw std::logic_error(std::string(file) + ":" + std::to_string(line) +
                         ": this invariant is broken: " + invariant);
}

}  // namespace treecast
