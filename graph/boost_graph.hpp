#pragma once

#include <boost/graph/compressed_sparse_row_graph.hpp>

#include "graph/graph.hpp"

namespace wdmplan {

/// The storage behind `Graph`: two opposite arcs per link. Vertices are node indices.
struct BoostGraph {
  using Csr = boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, Arc>;
  Csr csr;
};

}  // namespace wdmplan
