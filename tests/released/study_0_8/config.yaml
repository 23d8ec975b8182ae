structures: [wall_pier.yaml]
mesh: {step: 1}
hazard: {samples: 20}
damage: {samples: 128, batch_samples: 64, states: 22, pga_bins: 12, time_step_s: 0.02}
lifetime: {years: [50, 100], band_samples: 20, check: {lives: 256}}
assets: piers.csv
decisions: {retrofit: {budget: 100}}
scenarios: [{name: tokyo, latitude: 35.6, longitude: 139.8, depth_km: 10, magnitude: 7.0}]
