#include "graph/yen.hpp"

#include <algorithm>

namespace wdmplan {

void PathEnumerator::start(NodeId from, NodeId to, const Weights& weights) {
  from_ = from;
  to_ = to;
  weights_ = weights;
  found_.clear();
  candidates_.clear();
  Path path;
  const Weight weight = finder_.find(from, to, weights, path);
  if (weight < kClosed) candidates_.try_emplace({weight, std::move(path)}, 0);
}

const Path* PathEnumerator::next() {
  if (!found_.empty()) branch();
  if (candidates_.empty()) return nullptr;
  auto best = candidates_.extract(candidates_.begin());
  last_spur_ = best.mapped();
  return &found_.emplace_back(std::move(best.key().second));
}

void PathEnumerator::branch() {
  const Path& last = found_.back();
  std::vector<const Path*> same_root;
  same_root.reserve(found_.size());
  for (const Path& path : found_) same_root.push_back(&path);

  Closures closures(*graph_, weights_, log_);
  Path tail;
  NodeId spur = from_;
  Weight root_weight = 0;
  for (std::size_t i = 0; i < last.size(); ++i) {
    const Weight step = weights_[last[i]];
    if (i >= last_spur_) {
      for (const Path* path : same_root) closures.close((*path)[i]);
      const Weight weight = finder_.find(spur, to_, weights_, tail);
      if (weight < kClosed) {
        Path path(last.begin(), last.begin() + static_cast<std::ptrdiff_t>(i));
        path.insert(path.end(), tail.begin(), tail.end());
        candidates_.try_emplace({root_weight + weight, std::move(path)}, i);
      }
    }
    std::erase_if(same_root, [&](const Path* path) { return (*path)[i] != last[i]; });
    closures.close(spur);
    root_weight += step;
    spur = graph_->opposite(last[i], spur);
  }
}

}  // namespace wdmplan
