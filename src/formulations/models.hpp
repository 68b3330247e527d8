#pragma once

#include "formulations/formulation.hpp"

namespace treecast::formulations {

/// Writes a model's columns, rows and families. Each is in the file of its name.
using Model = void (*)(Formulation&);

// Chapter 2: minimum power multicast.
void incremental_cut(Formulation& model);
void arborescence_cut(Formulation& model);
void power_cut(Formulation& model);
void reach_cut(Formulation& model);
void set_covering(Formulation& model);
void steiner_arborescence(Formulation& model);

// Chapter 4: reliability.
void path_based(Formulation& model);
void cumulative_probability(Formulation& model);
void reliable_flow(Formulation& model);

// Chapter 5: wired, with or without a limit.
void spanning_mtz(Formulation& model);
void cut_mtz(Formulation& model);
void delay_flow(Formulation& model);
void multi_cut(Formulation& model);

// All six problems.
void chain_flow(Formulation& model);

}  // namespace treecast::formulations
