#pragma once

// The whole public interface.

#include "treecast/compare.hpp"
#include "treecast/error.hpp"
#include "treecast/export.hpp"
#include "treecast/files.hpp"
#include "treecast/generate.hpp"
#include "treecast/lp.hpp"
#include "treecast/mip.hpp"
#include "treecast/pictures.hpp"
#include "treecast/report.hpp"
#include "treecast/solve.hpp"
#include "treecast/sweep.hpp"
#include "treecast/verify.hpp"
#include "treecast/version.hpp"
