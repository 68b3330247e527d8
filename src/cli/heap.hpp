#pragma once

namespace treecast::cli {

/// Asks for huge pages at the start of the heap. Page faults take a tenth of a short run or more,
/// most of all on a virtual machine. Where there are no such pages, it does no harm.
void prepare_heap();

}  // namespace treecast::cli
