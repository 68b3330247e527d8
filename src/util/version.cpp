#include "treecast/treecast.hpp"

namespace treecast {

const char* version() { return TREECAST_VERSION; }

}  // namespace treecast
