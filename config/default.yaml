# The default preset: every setting, with its default. `make docs` writes this file from the schema
# in src/quakelife/config/, which holds the values, so all lines here are comments. To change a
# setting, put it in a study of your own (`quakelife init DIR`).

# # Seed of every random stream. The same inputs and seed give the same numbers.
# seed: 1

# # The earthquakes of the past.
# catalog:
#   # Files, folders or wildcards, in any order. Formats are recognised from their content.
#   files:
#   - ../data/catalogs/*
#   # How far two files' rows for one event may differ. Old and great events get more room.
#   duplicates:
#     # Largest difference in origin time.
#     time_s: 60.0
#     # Largest distance between epicentres.
#     distance_km: 100.0
#     # Largest difference in magnitude.
#     magnitude: 1.0
#   # End of the observation period as a decimal year: 2026.0 is the end of 2025. If left out, the
#   # time of the last event, passing over a few rows that follow years of silence.
#   end: null
#   # Conversions and corrections. An event takes the first rule that covers it, or none.
#   magnitude_rules:
#   - types: [mb]
#     magnitudes: [3.5, 6.2]
#     slope: 0.85
#     shift: 1.03
#     source: Scordilis (2006), J. Seismol. 10, 225-236
#   - types: [ms]
#     magnitudes: [3.0, 6.15]
#     slope: 0.67
#     shift: 2.07
#     source: Scordilis (2006), J. Seismol. 10, 225-236
#   - types: [ms]
#     magnitudes: [6.15, 8.2]
#     slope: 0.99
#     shift: 0.08
#     source: Scordilis (2006), J. Seismol. 10, 225-236
#   # Complete periods. An event counts towards the rates if any window holds it. Null takes those
#   # of Japan's catalog if the mesh's centre is in Japan, and else those of a global one.
#   windows: null
#   # When the windows end, as a decimal year: 1989 keeps all of 1988. Null is catalog.end.
#   until_year: null
#   # Events this far outside the mesh still count, since they shake the sites near its edge.
#   margin_km: 50
#   # Leave out deeper events. Null keeps them all.
#   max_depth_km: null
#   # Depths that an agency writes when it has none. One counts as unknown in a file that has it
#   # more often than all other depths within 1.5 km of it.
#   placeholder_depths_km: [33]
#   # Leave out foreshocks and aftershocks (Gardner-Knopoff). They do damage, so they stay in.
#   decluster: false
#   # What `quakelife catalog update` fetches, inside the mesh.
#   update:
#     # Address of an FDSN event service.
#     url: https://earthquake.usgs.gov/fdsnws/event/1/query
#     # Smallest magnitude to fetch.
#     min_magnitude: 5.0
#     # How far before the catalog's end to start, so that agencies' revisions arrive.
#     overlap_days: 30.0
#     # How long to wait for the service before trying again.
#     timeout_s: 60.0

# # Table of name, latitude and longitude, with optional vs30 (m/s), ground and basin_depth_m.
# cities: ../data/cities.csv

# # Assess only these: a sheet with a row for each pier or bridge.
# assets: null

# # What stands in for the blanks of an asset sheet.
# inventory:
#   # A row for each era of design. The shipped values are placeholders: edit them.
#   typical_piers: ../data/typical_piers.csv
#   # A bridge no longer than this has no pier, unless the sheet gives it spans or a pier.
#   longest_single_span_m: 25
#   # The scatter that is added to the capacity of a pier of which nothing is known.
#   guess_dispersion: 0.6
#   # In a sheet of up to so many rows, those that only name a structure file are studied in full,
#   # with ranges and pages. All other rows take the library of responses. Null is no limit.
#   most_in_full: 1000

# # Structure files, folders or wildcards. A structure takes its file's name.
# structures:
# - ../data/structures/wall_pier.yaml
# - ../data/structures/round_column.yaml
# - ../data/structures/steel_column.yaml
# - ../data/structures/pier_1965.yaml
# - ../data/structures/pier_1965_jacketed.yaml
# - ../data/structures/pier_2000.yaml

# # The kinds of ground that a city can name. Edit these, or add your own.
# grounds:
#   firm: {period_s: 0.25, damping_ratio: 0.6, duration_s: 20}
#   standard: {period_s: 0.4, damping_ratio: 0.6, duration_s: 25}
#   soft: {period_s: 0.8, damping_ratio: 0.4, duration_s: 35}

# # The region, cut into square cells.
# mesh:
#   # Southern edge, in degrees north.
#   south: 25
#   # Northern edge, in degrees north.
#   north: 50
#   # Western edge, in degrees east. West longitudes are negative.
#   west: 125
#   # Eastern edge, in degrees east. Across the date line, count on: 190 for 170 W.
#   east: 150
#   # Side of a cell, in degrees. It must divide both sides of the region.
#   step: 0.5

# # Where earthquakes happen, how often and how large.
# sources:
#   # How events become rates per cell. Each method has its settings below.
#   method: smoothing
#   # Released energies that part the clusters: per cell, or per 2,500 km2 when smoothed.
#   cluster_energies_erg: [1.0e+22, 5.0e+23]
#   # The Gutenberg-Richter fit that the hazard uses. Both are reported.
#   fit: weichert
#   # The smoothed model: whole events, spread by Gaussian kernels.
#   smoothing:
#     # A kernel's width is the distance to this many other sequences of the same depth class.
#     neighbours: 5
#     # Least standard deviation of a kernel. It also smooths the energy that makes the clusters.
#     narrowest_km: 25
#     # Greatest standard deviation of a kernel.
#     widest_km: 100
#     # Share of the shallow rate that is spread evenly, so that no cell is safe.
#     uniform_share: 0.01
#     # Smaller events, whose magnitudes are often converted, say where earthquakes happen but not
#     # how often. If fewer than 100 events reach this magnitude, all are fitted.
#     fit_from_magnitude: 6.1
#     # From this magnitude up, past events of that size help to say where the next will be.
#     large_magnitude: 7.0
#     # Share of the large events' rate that follows past large events rather than all events.
#     large_share: 0.5
#     # A cluster's largest magnitude is the largest that it has seen, plus this.
#     magnitude_margin: 0.2
#     # No cluster's largest magnitude is below this.
#     least_largest_magnitude: 7.5
#     # An event too large for the cluster that other events make of its place joins its own.
#     refit_above_largest: true
#     # Around Japan, tell the kinds of earthquake apart by the plates of Slab2, and keep interface
#     # earthquakes on them. Elsewhere, or if false, depth alone does.
#     plates: true
#     # By depth alone, events down to here are crustal.
#     crust_depth_km: 25
#     # Deeper events are slab events. By depth alone, those below the crust are on the interface.
#     slab_depth_km: 60
#     # Depth given to an event that has none. Null takes the plate's, or else its neighbours'.
#     unknown_depth_km: null
#     # Share of crustal events on reverse faults. The rest are strike-slip.
#     reverse_share: 0.5
#   # The paper's model: each event's energy, shared among the cells under its rupture.
#   rectangles:
#     # The latitudes between which ruptures lie across those elsewhere.
#     band_latitudes: [35, 41]
#     # North-south follows the trenches. The paper's text has east-west.
#     long_side_in_band: north_south
#   # GeoJSON files of faults, and `shipped` for Japan's active faults and subduction zones. Yours
#   # replaces a shipped one of the same name. Null is [shipped], or [] with `file` or rectangles.
#   faults: null
#   # Give a fault a cycle, or change its own: {Nankai Trough: {mean_interval_years: 117}}. Each
#   # takes mean_interval_years, aperiodicity and last_event_year.
#   cycles: {}
#   # False leaves only the faults.
#   background: true
#   # Your own point sources, in place of the catalog: longitude, latitude, a, b, min_magnitude,
#   # max_magnitude and depth_km, with optional tectonic and rake.
#   file: null

# # How often each city is shaken, and how hard.
# hazard:
#   # The accelerations at which the curves are computed. Those of PGV are at a tenth of them.
#   levels_gal: [5, 7, 10, 12.5, 16, 20, 25, 32, 40, 50, 63, 80, 100, 125.0, 160, 200, 250,
#     320, 400, 500, 630, 800, 1000, 1250.0, 1600, 2000, 2500, 3200, 4000, 5000, 6300]
#   # The PGAs between which the power law of eq. 15 is fitted.
#   fit_range_gal: [100, 1000]
#   # Return periods of the summary and the map. 475 years is always among them.
#   return_periods_years: [50, 100, 475, 975, 2475]
#   # The ground-motion law, a list of laws of equal weight, or a mapping from law to weight:
#   # zhao_2006, morikawa_fujiwara_2013, morikawa_fujiwara_2013_nied, boore_2014, abrahamson_2016,
#   # one of own_laws, or the paper's hattori_1977 alone. Null takes the third if the mesh's centre
#   # is in Japan, and else boore_2014 with abrahamson_2016.
#   model: null
#   # Python files that each define a law, named after the file. They are run as code.
#   own_laws: []
#   # The paper's law, eq. 12: PGA in gal = scale * 10^(growth * M) * distance^-decay.
#   hattori_1977:
#     # The leading factor.
#     scale: 18.4
#     # The factor on magnitude. The scanned paper reads 0.382.
#     growth: 0.302
#     # The power of the epicentral distance in km.
#     decay: 0.8
#   # Measure distance to a rupture plane that grows with magnitude, or to the hypocentre.
#   rupture: finite
#   # The scatter of a law is cut off at this many standard deviations.
#   truncation_sigma: 3
#   # Sources further from a site along the ground are left out. Null reaches to 5,000 km.
#   max_distance_km: 500
#   # Where sources have a cycle, an annual rate is -ln(1 - P)/T, with P the chance of exceedance in
#   # these T years from lifetime.start_year.
#   window_years: 50
#   # The curves of the table `measures`: pga, pgv, jma, or any period as in sa_0.75. Null takes
#   # those of pga, sa_0.1, sa_0.5, sa_1.0, pgv and jma that the laws give.
#   measures: null
#   # Resamplings of the catalog and the laws, for the 5-95% bands. 0 gives no bands.
#   samples: 100
#   # In the bands, the standard deviation of the ln of the laws' median. Null is 0 where several
#   # laws disagree among themselves, and else 0.2: the default's misfit to Japan's national model.
#   law_error: null
#   # Whether to compute the hazard at the centre of every cell.
#   map: true
#   # Vs30 of the map's ground, in m/s.
#   map_vs30: 400
#   # How your curves, or your law of PGA, combine the horizontal components. Japan's national model
#   # is rotd100.
#   curves_component: geometric_mean
#   # The median 5–75% duration of the shocks behind your curves. Great earthquakes last 30 s.
#   curves_duration_s: 12
#   # Your own curves, in place of the catalog and the sources: city, pga_gal and annual_rate; city,
#   # measure, level and annual_rate; city, period_s, sa_gal and return_period_years; city, a and b;
#   # or an OpenQuake hazard-curve export.
#   curves: null
#   # The backtest target fits on earlier events, and is scored from this year on.
#   backtest_from_year: 1989

# # One real record, run through each structure to draw its loops.
# sample_motion:
#   # The record. Its first horizontal component is used.
#   path: ../data/motions/elcentro_1940_ns.csv
#   # The units of files that do not state theirs.
#   units: null
#   # The time step of files that do not state theirs.
#   time_step_s: null
#   # Text encoding, such as shift_jis. Recognised if left out.
#   encoding: null
#   # The peak acceleration that the record is scaled to.
#   pga_gal: 600

# # The Monte Carlo simulation of each structure on each ground. It knows nothing of hazard.
# damage:
#   # A pier's skeleton and capacity: fitted to tests of columns, or by Suzuki's analysis.
#   capacity: calibrated
#   # Count the scatter of the capacity in the risk. False gives every structure its median.
#   uncertain_capacity: true
#   # Let the axial load push a structure further as it sways.
#   p_delta: true
#   # The damage index: Suzuki's ratio of energies, or Park and Ang's.
#   index: energy
#   # Half cycles with a force below this share of yield do no damage. Suzuki counts them all.
#   endurance_ratio: 0.1
#   # Time step of the response. Keep it under a twentieth of the shortest period.
#   time_step_s: 0.01
#   # Motions as varied as real ones, in classes of spectral acceleration and duration; or Suzuki's,
#   # which have their ground's one spectrum and duration, in bins of PGA.
#   motions: spectral
#   # The damage indices at which states 2, 3, 4 and 5 (collapse) begin.
#   state_limits: [0.1, 0.2, 0.4, 1.0]
#   # Levels in the chain's ladder, which results sum to five states. Five forgets small steps.
#   states: 42
#   # Narrow the levels of state 1 towards zero, where a ductile pier spends most of its life.
#   graded_levels: true
#   # Weaker motions are taken to do no damage. Spectral classes span the levels that usually come
#   # with this PGA and the next.
#   min_pga_gal: 20
#   # Stronger motions count in the top bin.
#   max_pga_gal: 6300
#   # Number of bins between those two.
#   pga_bins: 33
#   # Whether the bins' edges have equal ratios or equal steps.
#   pga_spacing: log
#   # Motions per level and bin, over all durations, in whole batches. New piers get more.
#   samples: 128
#   # The most samples in one job. Raising `samples` reuses the batches that are finished.
#   batch_samples: 128

# # The Markov chain of damage over the years.
# lifetime:
#   # The service lives to report, in whole years.
#   years: [50, 100, 150, 200]
#   # Take rates from the hazard curve itself, or from the power law fitted to it.
#   curve: hazard
#   # Loss of capacity: with a share s left, a pier responds to PGA x as a new one does to x/s.
#   ageing:
#     # Share of the strength and the displacement capacity lost each year. 0 is no ageing.
#     loss_per_year: 0
#     # Years from now until the loss begins.
#     onset_years: 0
#     # The share at which the loss stops.
#     least_capacity: 0.5
#   # Strong shocks that come more regularly than by chance, at the same mean rate.
#   arrivals:
#     # Shape of the gamma law of intervals, whose c.o.v. is 1/√regularity. 1 is Poisson.
#     regularity: 1
#     # The shocks that are regular. Weaker ones stay Poisson.
#     above_gal: 200
#     # Start just after such a shock, as Suzuki does, and not at a random point of the cycle.
#     just_struck: false
#   # Resamples of the hazard and of the simulation behind the 5–95% ranges. 0 turns them off.
#   band_samples: 100
#   # Ranges of PGA, such as [300, 500], for which to write each city's five-state matrix.
#   matrix_ranges_gal: []
#   # When the service life and the hazard's window begin, as a decimal year. It sets the clocks of
#   # sources that have a cycle. Null is the catalog's end.
#   start_year: null
#   # Whole lives simulated shock by shock, as a check on the chain.
#   check:
#     # Check all structures here. Left out, it is the worst city's worst structure; [] is none.
#     cities: null
#     # Lives for each city and structure. The error of a probability is up to 0.5/√lives.
#     lives: 9600
#     # Longer service lives are not checked, to save time. The shortest always is.
#     max_years: 100

# # What past earthquakes have done to the assets, and what single ones could do.
# events:
#   # Smaller earthquakes are left out. The catalog's windows and its mesh leave out none.
#   min_magnitude: 5
#   # The list of assets to inspect is for so many days at the catalog's end.
#   recent_days: 30
#   # The share of the laws' variance that all sites have in common.
#   between_event_share: 0.3
#   # The rest has the correlation exp(-3h / this) at a distance h. 0 leaves it uncorrelated.
#   correlation_km: 30
#   # Start each asset from what the catalog has done to it. False takes its state as today's, and a
#   # blank one as new.
#   replay: true
#   # Measured shaking: asset, date, and jma, pgv_cm_s, pga_gal, or sa_gal with period_s.
#   measured: null

# # Earthquakes to try on the assets, such as {name: Nankai, fault: Nankai Trough}, or a name with
# # latitude, longitude, depth_km and magnitude.
# scenarios: []

# # The optional target `losses`: how often one earthquake costs the assets each amount.
# losses:
#   # So many are drawn from the sources. Four times as many halve the noise. Null is 8,192, or half
#   # that for over 2,000 assets, which even out one another.
#   earthquakes: null
#   # Those at which the loss, and the earthquakes behind it, are given.
#   return_periods_years: [100, 475, 2475]

# # The policies to compare, their costs, and the plan of retrofits.
# decisions:
#   # Policies beside `none`, which is always there and neither repairs nor rebuilds.
#   policies:
#   - {name: rebuild_only}
#   - {name: repair_moderate, repair_from_state: 3, delay_years: 0.5}
#   - {name: repair_minor, repair_from_state: 2, delay_years: 0.5}
#   - {name: inspect_10_years, repair_from_state: 3, inspect_every_years: 10}
#   # Placeholders after bridge values commonly attributed to Hazus. Replace them with your own.
#   costs:
#     # Cost of putting states 1 to 5 right, over the cost of replacement.
#     ratios: [0, 0.03, 0.08, 0.25, 1]
#     # Days closed while states 1 to 5 are put right.
#     closure_days: [0, 0.6, 2.5, 75, 230]
#     # Real discount rate a year.
#     discount_rate: 0.02
#   # The set of works that saves the most expected loss, for the money that there is.
#   retrofit:
#     # In the currency of replacement_cost. Null makes no plan.
#     budget: null
#     # Each asset gets at most one. These costs are placeholders: replace them with your own.
#     options:
#     - {name: jacket, jacket_thickness_mm: 9, cost_ratio: 0.1}
#     - {name: strengthen, strength_factor: 1.5, cost_ratio: 0.25}
#     - {name: replace, replace: true, cost_ratio: 1}

# # The optional target `strength`: how much stronger to build.
# strength:
#   # Strengths to simulate, as multiples of each structure's own.
#   factors: [0.5, 0.6, 0.7, 0.85, 1, 1.2, 1.4, 1.7, 2, 2.4, 2.9, 3.5]
#   # The largest acceptable chance of a collapse within the service life.
#   target_collapse_probability: 0.02
#   # Extra construction cost of doubling the strength, as a share. It is a placeholder.
#   cost_per_strength: 0.15

# # Random-vibration estimates shown beside the simulation.
# vibration:
#   # Motions in the simulation that checks each method against its own criterion.
#   samples: 512
#   # Minai's a: a cycle at half the ultimate displacement does 4/2^a of the fatal damage.
#   fatigue_exponent: 2
#   # Goto and Kameda's n: how often the response may pass the ultimate displacement.
#   allowed_crossings: 0
#   # Coefficient of variation of the structure's frequency in Shiraki's criteria.
#   frequency_cov: 0.1
#   # Coefficient of variation of its damping ratio in Shiraki's criteria.
#   damping_cov: 0.4
#   # Whether a run makes these estimates.
#   enabled: true

# # The optional target `validation`: the models beside tests, records and observed shaking.
# validation:
#   # Table of cyclic tests of columns, in the layout of the PEER database.
#   columns: null
#   # Table of their points in order: id, displacement_m and force_kn.
#   histories: null
#   # Programmes that are scored, but never fitted to. This one's forces seem to include P–Δ.
#   doubted_programmes: [Thomsen 1994]
#   # A test on a shaking table.
#   shaking_table: null
#   # Records under which each of the study's structures is failed, beside our own motions.
#   records: null
#   # A published model's city, period_s, return_period_years and sa_gal, with optional station,
#   # latitude, longitude, vs30 (400 if blank) and basin_depth_m.
#   spectra: null
#   # The year from which that model counts its cycles.
#   spectra_year: 2020
#   # Table of name, latitude, longitude, years, last_year, and count_4, count_5 and count_6 of
#   # JMA's intensity or more, from the study's magnitudes. It may have vs30 and basin_depth_m.
#   observatories: null
#   # Table of station, time and intensity: all that those observatories felt from some intensity
#   # up. Their table then also needs first_year, and may have that station as a code.
#   intensities: null
#   # Vs30 in m/s of an observatory that has none.
#   observatory_vs30: 300
#   # Curves of PEER's cases: case, site, latitude, longitude, pga_g, annual_probability.
#   peer_curves: null

# # The HTML pages.
# report:
#   # English or Japanese.
#   language: en
#   # The name of the project or the client, at the head of every page.
#   title: null
#   # The unit of the assets' costs, such as million yen. Null takes it from the sheet's header.
#   currency: null
#   # The one of lifetime.years that the pages open with, and that the ranking and the plan are for.
#   # Left out, it is the shortest.
#   service_life_years: null
#   # The sites that get a page. Left out, all do in a study of up to 50, and none in a larger.
#   # Assets at these sites are always studied in full.
#   cities: null
#   # Add a page, and tables, that set the results beside those published by Suzuki et al.
#   paper_comparison: false
