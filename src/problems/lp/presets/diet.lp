\ The cheapest meal. Eating nothing is cheapest of all, so dual simplex can start there.
minimize
  3 oats + 4 beans
subject to
  energy: 4 oats + 2 beans >= 14
  protein: oats + 4 beans >= 9
  iron: 2 oats + 2 beans >= 11
  appetite: oats + beans <= 9
end
