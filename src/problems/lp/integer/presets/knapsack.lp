\ Pack the most useful things into a bag that holds 14 kg.
maximize 16 tent + 22 food + 12 stove + 8 rope + 11 water + 19 radio
subject to
  weight: 5 tent + 7 food + 4 stove + 3 rope + 4 water + 6 radio <= 14
  tent, food, stove, rope, water, radio binary
