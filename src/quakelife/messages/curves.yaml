# A user's hazard curves. Each follows the name of their file.

unused_cities:
  en: "{count:,} of its cities are not in the study, so their curves are not used ({sites})."
  one: "{count:,} of its cities is not in the study, so its curve is not used ({sites})."
  ja: "{count:,} 地点はこの検討に含まれないため、その曲線は使用していません（{sites}）。"
away:
  en: "the curve on line {line} is {km:,.1f} km from {site}."
  ja: "{line} 行目の曲線の位置は、{site} から {km:,.1f} km 離れています。"
certain:
  en: "{curve} has a probability of 1 up to {level:g} {unit}. That gives no rate, so its curve starts at the next level."
  ja: "{curve} は {level:g} {unit} まで超過確率が 1 で、発生率を求められないため、曲線はその次の強さから始めます。"
certain_intensity:
  en: "{curve} has a probability of 1 up to intensity {level:g}. That gives no rate, so its curve starts at the next level."
  ja: "{curve} は計測震度 {level:g} まで超過確率が 1 で、発生率を求められないため、曲線はその次の強さから始めます。"
weak:
  en: "the 475-year {measure} of {city} is only {level:.2g} {unit}. Check the unit of the levels."
  ja: "{city:name} の再現期間 475 年の {measure} は {level:.2g} {unit} しかありません。単位を確認してください。"
not_the_mean:
  en: "this export is of {kind}, and not of the mean hazard. The risk needs the mean."
  ja: "この出力は {kind} のもので、平均ハザードではありません。リスクの計算には平均ハザードが必要です。"
annual_rates:
  en: "read in the USGS's layout, as annual rates of exceeding the level at the head of each column."
  ja: "USGS の形式（各列の見出しの強さに対する年超過発生率）として読み込みました。"
