// Finds the item that moved most like the first one, and draws the two: nearest DATA PICTURE

#include <iostream>

#include <rankscope/rankscope.h>

int main(int argc, char** argv) try {
  if (argc != 3) throw std::runtime_error("usage: nearest DATA PICTURE");
  const auto rankings = rankscope::Rankings::open({argv[1]});
  const std::string& first = rankings.items().at(0);
  const std::string nearest = rankings.similar({{"to", first}, {"count", "1"}}).at(0).item;
  std::cout << first << " moved most like " << nearest << ", and is in cluster "
            << rankings.projection().at(0).place.cluster << '\n';
  rankings.draw(argv[2], {{"highlight", first}, {"highlight", nearest}});
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
