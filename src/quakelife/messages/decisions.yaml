# The ranking, the plan and the choice of strength.

not_in_detail:
  en: "{count:,} of {total:,} cases are not reported in detail, so they have no ranges, spectra or page. Name a site in report.cities to give it those. Its other figures stay the same."
  one: "{count:,} case of {total:,} is not reported in detail, so it has no ranges, spectra or page. Name its site in report.cities to give it those. Its other figures stay the same."
  ja: "{total:,} ケース中 {count:,} ケースは詳細を出力していないため、推定幅、スペクトル、個別のページがありません。出力するには、その地点を report.cities に指定してください。ほかの数値は変わりません。"
outside_library:
  en: "{count:,} cases lie outside the library's range, and were simulated one by one."
  one: "{count:,} case lies outside the library's range, and was simulated on its own."
  ja: "{count:,} ケースは応答ライブラリの範囲外のため、個別に解析しました。"
near_limits:
  en: "{count:,} of the piers are near the limits of the model. The column remarks of the ranking says why."
  one: "{count:,} of the piers is near the limits of the model. The column remarks of the ranking says why."
  ja: "{count:,} 基の橋脚は、モデルの適用限界に近いものです。理由は順位表の注記（remarks 列）にあります。"
plan_unproved:
  en: "The search for the best plan stopped before its end. The plan is within the budget, and saves at most {percent:.2g}% less than the best."
  ja: "最適な補強計画の探索が途中で終了しました。この計画は予算内で、損失の低減額は最適な計画より最大で {percent:.2g}% 少ない可能性があります。"
programme_unproved:
  en: "The programme keeps to each year's budget, but is not proved to be the best. It saves at most {percent:.2g}% less than the best."
  ja: "年次計画は各年の予算内ですが、最適であることは証明できていません。損失の低減額は、最適な計画より最大で {percent:.2g}% 少ない可能性があります。"
too_dear:
  en: "these have a work that would save more than it costs, but no year's budget covers it. A work is not spread over years, so give one year more."
  ja: "費用を上回る効果のある対策がありますが、どの年の予算にも収まりません。1 件の対策は複数年に分割しないため、いずれかの年の予算を増やしてください。"
budget_too_large:
  en: "A budget of {budget:,.0f} is over ten times the cost of replacing every asset, which is {value:,.0f}. Check that both are in one unit."
  ja: "予算 {budget:,.0f} は、全資産の再調達価格 {value:,.0f} の 10 倍を超えています。金額の単位が同じか確認してください。"
above_factors:
  en: "In {count} of {total} cases a required or least-cost strength is above the largest factor, {factor:g}. Add larger strength.factors to find it."
  ja: "{total} ケース中 {count} ケースで、必要耐力または費用最小の耐力が、解析した最大の倍率 {factor:g} を超えています。値を求めるには、strength.factors により大きな倍率を加えてください。"
below_factors:
  en: "In {count} of {total} cases a required or least-cost strength is at or below the smallest factor, {factor:g}. Add smaller strength.factors to find it."
  ja: "{total} ケース中 {count} ケースで、必要耐力または費用最小の耐力が、解析した最小の倍率 {factor:g} 以下です。値を求めるには、strength.factors により小さな倍率を加えてください。"
