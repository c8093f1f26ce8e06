#pragma once

#include "engine/formats/records.hpp"

// The readers of other tools' formats. An `is_` function looks only at the start of a text. A
// `read_` function throws InputError, with the line, for text that breaks its format.
namespace wdmplan::formats {

bool is_sndlib(std::string_view text);
void read_sndlib(std::string_view text, Records& records);
void read_sndlib_xml(std::string_view text, Records& records);

bool is_gml(std::string_view text);
void read_gml(std::string_view text, Records& records);
void read_graphml(std::string_view text, Records& records);

bool is_node_link(const Value& root);
void read_node_link(const Value& root, Records& records);

bool is_edge_list(std::string_view text);
void read_edge_list(std::string_view text, Records& records);

/// Accepts a GNPy network or a file of service requests.
bool is_gnpy(const Value& root);
void read_gnpy(const Value& root, Records& records);

void read_net2plan(std::string_view text, Records& records);

}  // namespace wdmplan::formats
