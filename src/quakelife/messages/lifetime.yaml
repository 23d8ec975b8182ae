# The service life.

# Where a curve or the bins stop short
curve_starts_late:
  en: "The hazard curve starts at {first:g} gal, and damage is counted from {lowest:g}."
  ja: "ハザード曲線は {first:g} gal から始まりますが、損傷は {lowest:g} gal から数えます。"
curve_stops_early:
  en: "The hazard curve stops at {last:g} gal, a level that is exceeded and may be survived."
  ja: "ハザード曲線は {last:g} gal で終わっていますが、これを超える地震動は起こり、構造物が耐える場合もあります。"
curve_spans_little:
  en: "The hazard curve of {measure} spans only {first:.3g} to {last:.4g}, and shaking beyond that matters to this structure."
  ja: "{measure} のハザード曲線は {first:.3g} から {last:.4g} までしかなく、その範囲外の地震動もこの構造物に影響します。"
end_extended:
  en: "Its end was extended as a power law."
  ja: "曲線の端は、べき乗則で外挿しました。"
extend_or_raise:
  en: "Extend the curve, or raise damage.min_pga_gal to leave the rest out on purpose."
  ja: "曲線を延長するか、残りを意図して除くのであれば damage.min_pga_gal を上げてください。"
extend_or_lower:
  en: "Extend the curve, or lower damage.max_pga_gal to leave the rest out on purpose."
  ja: "曲線を延長するか、残りを意図して除くのであれば damage.max_pga_gal を下げてください。"
curve_drops_to_zero:
  en: "The hazard curve drops to zero after {last:g} gal, so no shock is stronger. If that is rounding, the risk is too low: give the rates more digits."
  ja: "ハザード曲線が {last:g} gal より先で 0 になるため、それより強い地震動は生じません。丸めが原因ならリスクは過小です。発生率の桁数を増やしてください。"
shocks_above:
  en: "Shocks above {highest:g} gal count as shocks of the top bin, which the structure may survive. Its chance of collapse in {years} years may be up to {error:.3f} too low. Raise damage.max_pga_gal."
  ja: "{highest:g} gal を超える地震動は最大の区分として扱いますが、構造物はそれに耐える場合があります。{years} 年間の破壊確率は最大で {error:.3f} 過小のおそれがあります。damage.max_pga_gal を上げてください。"
shocks_below:
  en: "Shocks below {lowest:g} gal are left out, but are frequent enough here to wear the structure. Lower damage.min_pga_gal."
  ja: "{lowest:g} gal 未満の地震動は除いていますが、この地点では頻度が高く、損傷が累積します。damage.min_pga_gal を下げてください。"
more_gaps:
  en: "{structure} has {count} more warnings like these about the range of PGA."
  one: "{structure} has {count} more warning like these about the range of PGA."
  ja: "{structure:name}には、最大加速度の範囲に関する同様の警告がほかに {count} 件あります。"
inventory:
  en: "The inventory"
  ja: "資産一覧"

# The chain
cycles_made_steady:
  en: "With lifetime.curve: power_law, sources that have a cycle come at a steady rate. That can strike a structure more than once with an earthquake that is due."
  ja: "lifetime.curve: power_law では、発生サイクルをもつ震源も一定の発生率となります。そのため、切迫している地震を同じ構造物が何度も受けることがあります。"
unlike_whole_lives:
  en: "the chain is up to {gap:.2f} from the simulation of whole lives. Raise damage.states and damage.samples. If the gap stays, this site's spectra are unlike the classes' motions: trust the lives."
  ja: "マルコフ連鎖と供用期間全体の逐次シミュレーションとで、確率に最大 {gap:.2f} の差があります。damage.states と damage.samples を増やしてください。差が残る場合は、この地点のスペクトルが区分ごとの地震動と異なるため、逐次シミュレーションの値を採ってください。"
