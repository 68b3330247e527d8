#include "treecast/version.hpp"

namespace treecast {

const char* version() { return TREECAST_VERSION; }

}  // namespace treecast
