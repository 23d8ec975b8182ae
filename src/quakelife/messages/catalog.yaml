# Catalogs of earthquakes.

# Reading a file
no_events:
  en: "{file} has a header but no events."
  ja: "{file} には見出しだけがあり、地震がありません。"
station_records:
  en: "{count:,} station records were passed over."
  one: "{count:,} station record was passed over."
  ja: "観測点のレコード {count:,} 件を読み飛ばしました。"
magnitude_order:
  en: "each row's magnitude is its first of {columns}."
  ja: "各行のマグニチュードは、{columns} のうち最初に値のあるものです。"
lone_depth:
  en: "the depth {depth:g} has no other near it, and was taken as measured. If it means unknown, leave it blank."
  ja: "深さ {depth:g} は近い値がほかにありませんが、観測値として扱いました。不明を表す値であれば空欄にしてください。"
numbered_scales:
  en: "'{header}' holds numbers, which name no scale. A magnitude rule applies only if it lists them."
  ja: "列「{header}」は数値のため、マグニチュードの種類が分かりません。補正の規則は、その数値を指定した場合にのみ適用されます。"
bad_row:
  en: "these rows are not used, since {cause}"
  one: "this row is not used, since {cause}"
  ja: "この行は読めないため使用していません。原因：{cause}"
more_bad_rows:
  en: "these have faults too."
  ja: "これらの行にも誤りがあります。"
jma_list:
  en: "read as {format}, in JST and Mj."
  ja: "{format} の形式（日本標準時、Mj）として読み込みました。"
zmap:
  en: "read as ZMAP, with the longitude first."
  ja: "ZMAP 形式（経度が先頭）として読み込みました。"
no_depths:
  en: "there is no depth column, so depths are unknown."
  ja: "深さの列がないため、深さは不明としています。"
depths_mostly_negative:
  en: "depths are mostly negative, and were all read as downward."
  ja: "深さの大半が負の値のため、すべて地下の深さとして読みました。"
depths_all_negative:
  en: "depths are all zero or negative, and were read as downward."
  ja: "深さがすべて 0 または負の値のため、地下の深さとして読みました。"
unused_rows:
  en: "{count:,} rows are unused, {reason} ({lines})."
  one: "{count:,} row is unused, {reason} ({lines})."
  ja: "{count:,} 行は使用していません（{reason:name}、{lines}）。"
not_an_earthquake:
  en: "not an earthquake: {kind}"
  ja: "地震以外: {kind}"
if_earthquakes:
  en: "If they are earthquakes, write that as their type, or leave it blank."
  ja: "地震であれば、種別を earthquake とするか空欄にしてください。"
no_zone:
  en: "{count:,} of the times name no zone and were read as UTC. If they are local, set `timezone`, such as JST."
  one: "{count:,} of the times names no zone and was read as UTC. If it is local, set `timezone`, such as JST."
  ja: "タイムゾーンのない時刻 {count:,} 件を UTC として読みました。現地時刻であれば、timezone に JST などを指定してください。"
quakeml_depths:
  en: "QuakeML gives depths in metres, and none here reaches 800 m. If the file's author meant kilometres, multiply its depths by 1,000."
  ja: "QuakeML の深さは m 単位ですが、800 m に達するものがありません。km のつもりで書かれたファイルであれば、深さを 1,000 倍してください。"

# Merging files
duplicates:
  en: "{count:,} rows are duplicates, replaced from {file}."
  one: "{count:,} row is a duplicate, replaced from {file}."
  ja: "{count:,} 行は重複のため、{file} の行で置き換えました。"
same_file:
  en: "the same file"
  ja: "同じファイル"
clock_offset:
  en: "Times in {ahead} run {hours} h ahead of the same events in {behind}. They were merged all the same. If a file holds local time, set `timezone` for it."
  ja: "{ahead} の時刻は、{behind} の同じ地震より {hours} 時間進んでいますが、同一の地震として統合しました。現地時刻のファイルには timezone を指定してください。"

# The observation period
silence:
  en: "The catalog has no event in the {years:.1f} years between {first} ({file}, line {line}) and {second} ({other}, line {other_line})."
  ja: "カタログには、{first}（{file} の {line} 行目）から {second}（{other} の {other_line} 行目）までの {years:.1f} 年間、地震がありません。"
counts_as_observed:
  en: "That time counts as observed, which lowers the rates."
  ja: "この期間も観測期間に数えるため、発生率が低くなります。"
period_ends:
  en: "The observation period therefore ends in {year:.2f}: later events count, but add no time to it."
  ja: "そのため観測期間は {year:.2f} 年までとしました。それ以降の地震は数えますが、期間には加えません。"
fill_the_gap:
  en: "Fill the gap with `quakelife catalog update`, or set `catalog.end`."
  ja: "quakelife catalog update で欠落を補うか、catalog.end を指定してください。"
late_end:
  en: "`catalog.end` is {years:.1f} years after the last event before it."
  ja: "catalog.end が、直前の地震の {years:.1f} 年後になっています。"

# Selecting events
placeholder_depths:
  en: "the depth of {count:,} rows is one of catalog.placeholder_depths_km, and is taken as unknown."
  one: "the depth of {count:,} row is one of catalog.placeholder_depths_km, and is taken as unknown."
  ja: "{count:,} 行の深さは仮の値（catalog.placeholder_depths_km）に一致するため、不明としています。"
global_windows:
  en: "The mesh lies outside Japan, so the catalog is taken as complete where a global one is: {windows}. A national catalog is complete for longer. Set catalog.windows from the table catalog/completeness."
  ja: "対象領域が日本国外のため、記録が完全な期間は全世界のカタログと同じ（{windows}）としました。各国のカタログでは、より長い期間が完全です。表 catalog/completeness を見て catalog.windows を設定してください。"
short_windows:
  en: "The windows span only {years:.1f} years, too few to show where and how often large earthquakes happen. Add a longer catalog."
  ja: "記録が完全な期間が {years:.1f} 年しかなく、大地震の場所と頻度を知るには足りません。より長いカタログを追加してください。"
window_adapted:
  en: "The catalog does not reach M≥{magnitude:.1f} from {year}, so that window became {window}."
  ja: "カタログが {year} 年以降の M≥{magnitude:.1f} を網羅していないため、その期間を「{window}」に変更しました。"
window_incomplete:
  en: "The window {window} looks incomplete: {early:.2g} mainshocks a year at first, against {recent:.2g} in its last {years:.0f} years. That lowers the hazard. Start it later in catalog.windows."
  ja: "期間「{window}」には記録の欠落が疑われます。本震は初期に年 {early:.2g} 回、最後の {years:.0f} 年間では年 {recent:.2g} 回です。ハザードが過小になるため、catalog.windows の開始年を遅らせてください。"
window:
  en: "M≥{magnitude:.1f} from {year}"
  ja: "{year} 年以降の M≥{magnitude:.1f}"
window_near_land:
  en: "{window} near land"
  ja: "{window}（陸域の近く）"
window_in_box:
  en: "{window} in its box"
  ja: "{window}（指定の範囲内）"
