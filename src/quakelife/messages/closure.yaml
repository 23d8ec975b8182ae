# The cost of closure, as a sheet gives it. Each follows the file's name, or its rows.
class:
  en: "'{header}' puts {count:,} rows in the class {name:name}, whose closure weighs {weight:g} times as much."
  one: "'{header}' puts one row in the class {name:name}, whose closure weighs {weight:g} times as much."
  ja: "「{header}」により {count:,} 行を区分「{name:name}」とし、通行止めの損失を {weight:g} 倍に評価しました。"
unknown_class:
  en: "'{header}' has cells that are no class of importance and no weight from 0 to 1,000, and those rows weigh 1: {names}. Give each its weight in decisions.closure.classes."
  ja: "「{header}」の次の語は重要度の区分にないため、重みを 1 としました：{names}。decisions.closure.classes に重みを指定してください。"
numbers_are_weights:
  en: "the numbers under '{header}' were read as weights, so that the largest matters most. If they are grades, give each its weight in decisions.closure.classes."
  ja: "「{header}」の数値は重み（大きいほど重要）として読みました。等級であれば、decisions.closure.classes に重みを指定してください。"
placeholder_weights:
  en: "the weights of these classes of importance are placeholders: {names:name}. Set your own in decisions.closure.classes."
  ja: "次の重要度区分の重みは仮の値です：{names:name}。decisions.closure.classes に管理者の値を設定してください。"
unpriced:
  en: "closure_cost_per_day is blank, so closure costs nothing there. Fill it, or set decisions.closure.every_asset."
  ja: "closure_cost_per_day が空欄のため、通行止めの損失を 0 としました。値を入力するか、decisions.closure.every_asset を設定してください。"
traffic_per_day:
  en: "{count:,} rows give no traffic, and their closure is priced at {value:,g} vehicles a day. Give traffic_per_day or closure_cost_per_day."
  one: "one row gives no traffic, and its closure is priced at {value:,g} vehicles a day. Give traffic_per_day or closure_cost_per_day."
  ja: "{count:,} 行には交通量がないため、{value:,g} 台/日と仮定して通行止めの損失を求めました。交通量か、1 日あたりの損失額を入力してください。"
detour_km:
  en: "{count:,} rows give no detour, and their closure is priced at {value:,g} km, or less for a short bridge. Give detour_km or closure_cost_per_day."
  one: "one row gives no detour, and its closure is priced at {value:,g} km, or less for a short bridge. Give detour_km or closure_cost_per_day."
  ja: "{count:,} 行には迂回距離がないため、{value:,g} km（短い橋はそれ以下）と仮定して通行止めの損失を求めました。迂回距離か、1 日あたりの損失額を入力してください。"
unit_costs:
  en: "a vehicle's detour is priced at {yen:,.0f} yen a km, which rests on a placeholder. Set decisions.closure.cost_per_vehicle_km and cost_per_vehicle_hour."
  ja: "迂回の費用は 1 台 1 km あたり {yen:,.0f} 円としました。仮の単価によるものです。decisions.closure の cost_per_vehicle_km と cost_per_vehicle_hour を設定してください。"
unit_costs_scaled:
  en: "a vehicle's detour is priced at {cost:.2g} a km, in the sheet's currency. That rests on a placeholder in yen, scaled as the sheet's costs are to the typical ones. Set decisions.closure.cost_per_vehicle_km and cost_per_vehicle_hour."
  ja: "迂回の費用は、一覧表の通貨で 1 台 1 km あたり {cost:.2g} としました。円建ての仮の単価を、再調達価格の水準に合わせて換算したものです。decisions.closure の cost_per_vehicle_km と cost_per_vehicle_hour を設定してください。"
unknown_mark:
  en: "'{header}' has cells that say neither yes nor no, and those rows are not in its class: {names}. Mark a row with ○ or yes."
  ja: "「{header}」の次の値は該当かどうか判別できないため、非該当としました：{names}。該当する行には ○ を入力してください。"
unused_classes:
  en: "decisions.closure.classes gives a weight to classes that no row has as its weightiest: {names}. Check their spelling."
  ja: "decisions.closure.classes の次の区分は、どの行にも使われていません：{names}。表記を確認してください。"
unreadable:
  en: "'{header}' looks like {column}, but was not used to price closure. The cause: {cause}"
  ja: "「{header}」は {column} と思われますが、読めないため通行止めの損失には使っていません。理由（英文）：{cause}"
several_columns:
  en: "any of these could be {column}, so none was used to price closure: {headers}. Choose one with assets.columns."
  ja: "次のどの列も {column} になり得るため、いずれも使っていません：{headers}。assets.columns で 1 つを指定してください。"
currency_unknown:
  en: "'{header}' names a currency, and replacement_cost does not. Both are taken to be in the same one."
  ja: "「{header}」には金額の単位がありますが、再調達価格にはありません。同じ単位とみなしました。"
dead_end:
  en: "a detour of {names} was read as no way round, and is priced as one of {km} km."
  ja: "迂回距離の「{names}」は迂回路がないものと読み、{km} km の迂回として評価しました。"
too_dear:
  en: "one day's closure costs over {times} times the asset's replacement. Check that both are in one unit."
  ja: "通行止め 1 日の損失が、再調達価格の {times} 倍を超えています。金額の単位が同じか確認してください。"
