#pragma once

#include <cassert>
#include <compare>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace wdmplan {

/// An index whose type says what it indexes, so that a node cannot be passed for a link.
template <class Tag>
class Id {
 public:
  constexpr Id() = default;
  constexpr explicit Id(std::size_t index) : index_(static_cast<std::uint32_t>(index)) {}

  [[nodiscard]] constexpr std::size_t index() const { return index_; }
  friend constexpr auto operator<=>(Id, Id) = default;

 private:
  std::uint32_t index_ = 0;
};

using NodeId = Id<struct NodeTag>;
using LinkId = Id<struct LinkTag>;

/// The ids below a count, for range-based loops.
template <class I>
class IdRange {
 public:
  struct Iterator {
    std::size_t index;
    constexpr I operator*() const { return I(index); }
    constexpr void operator++() { ++index; }
    constexpr bool operator==(const Iterator&) const = default;
  };

  constexpr explicit IdRange(std::size_t count) : count_(count) {}
  [[nodiscard]] constexpr Iterator begin() const { return {0}; }
  [[nodiscard]] constexpr Iterator end() const { return {count_}; }

 private:
  std::size_t count_;
};

/// A vector that only its own kind of id can index.
template <class I, class T>
class IdVector : public std::vector<T> {
  using Base = std::vector<T>;

 public:
  using Base::Base;

  decltype(auto) operator[](I id) {
    assert(id.index() < this->size());
    return Base::operator[](id.index());
  }
  decltype(auto) operator[](I id) const {
    assert(id.index() < this->size());
    return Base::operator[](id.index());
  }
  [[nodiscard]] IdRange<I> ids() const { return IdRange<I>(this->size()); }
};

template <class T>
using PerNode = IdVector<NodeId, T>;
template <class T>
using PerLink = IdVector<LinkId, T>;

}  // namespace wdmplan
