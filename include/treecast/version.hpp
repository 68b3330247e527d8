#pragma once

namespace treecast {

/// Such as "0.1.0".
const char* version();

}  // namespace treecast
