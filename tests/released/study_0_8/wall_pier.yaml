pier:
  height_m: 8.0
  girder_mass_t: 800
  rectangle: {width_m: 6.0, depth_m: 1.8, bar_diameter_mm: 32, bars_per_layer: 47, cover_m: 0.1, hoop_ratio: 0.002}
