// Finds the item that moved most like the first one, and draws the two: nearest DATA PICTURE

#include <iostream>

#include <rankscope/rankscope.h>

int main(int argc, char** argv) try {
  if (argc != 3) throw std::runtime_error("usage: nearest DATA PICTURE");
  const auto rankings = rankscope::Rankings::load({argv[1]});
  const std::vector<std::string>& items = rankings.items();
  const std::vector<float> distances = rankings.distances();
  std::size_t nearest = items.size() - 1;
  for (std::size_t item = 1; item < items.size(); ++item) {
    if (distances[item] < distances[nearest]) nearest = item;
  }
  std::cout << items[0] << " moved most like " << items[nearest] << ", and is in cluster "
            << rankings.project()[0].cluster << '\n';

  rankscope::RenderOptions picture;
  picture.highlight = {items[0], items[nearest]};
  rankings.render(argv[2], picture);
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
