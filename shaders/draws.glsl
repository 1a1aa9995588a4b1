// One point to draw. For a slope, `first` and `last` are the ends of its track; for a cell, `first` is its row.
struct Visit {
  uint point;
  uint color;
  uint first;
  uint last;
};

// The visits of one level of detail. Laid out as StrandDraw in engine/render/ladders.h.
struct Draw {
  uint index_count;
  uint instance_count;
  uint first_index;
  uint base_vertex;
  uint base_instance;
  uint first_visit;
  uint visit_count;
  uint padding;
};
const int detail_levels = 3;

// A strand is a ladder of vertex pairs. An instance holds many, because tiny instances leave most of a GPU's
// vertex lanes idle and cost a software renderer a pipeline run each.
const int strands_per_instance = 64;
