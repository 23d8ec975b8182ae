# The stages' notes and warnings, which are written in English, beside their Japanese.
# The Japanese is model-made. tests/report/test_notes.py holds this file to the source.
#
# A note is one or more `sentences`, each ending at ". " or ": ". `one` is the English when
# {count} is 1. In a template:
#   {x}        is any text, such as a user's, and is kept as it is;
#   {x:n}      is a number;
#   {x:name}   is a name that quakelife may ship, worded as on the rest of the page;
#   {x:lines}  or any other group of `terms`, is text in which that group's terms are replaced.
# A term that ends in $ counts only at the end of the text.

sentences:
# What a note is about
- en: "{subject:names}:"
  ja: "{subject}："
- en: "{file}, {lines:lines}:"
  ja: "{file}（{lines}）："

# Reading a file
- en: "passed over as a comment, because of the # at the start."
  ja: "先頭が # のため、コメントとして読み飛ばしました。"
- en: "passed over, with nothing in any column that is read."
  ja: "読み込む列がすべて空欄のため、読み飛ばしました。"
- en: "fewer cells than the header; the last ones were read as blank."
  ja: "見出しよりセルが少ないため、末尾は空欄としました。"
- en: "read as {encoding}. If names look wrong, set `encoding`."
  ja: "{encoding} として読み込みました。文字化けする場合は encoding を指定してください。"
- en: "dates were read with the {order:order}. If that is wrong, set `date_order`."
  ja: "日付は{order}の順として読みました。違う場合は date_order を指定してください。"
- en: "these columns are not used: {columns:columns}."
  ja: "次の列は使用していません：{columns}。"
- en: "If one should be, name it in {setting}."
  ja: "使用すべき列があれば、{setting} で指定してください。"
- en: "For want of a column, every row has {defaults}."
  ja: "該当する列がないため、全行を {defaults} としました。"
- en: "passed over as a remark."
  ja: "注記として読み飛ばしました。"
- en: "there is no name column, so the sites are numbered in order, from Site 1."
  ja: "名称の列がないため、地点には Site 1 から順に番号を付けました。"
- en: "dip_dir sets the side to which {count:n} of the faults dip."
  one: "dip_dir sets the side to which {count} of the faults dips."
  ja: "{count} 本の断層は、dip_dir に従って傾斜の向きを決めました。"
- en: "The rate of {measure} in {city:name} falls to 0 between the levels {low:n} and {high:n}. Return periods over {years:n} years were read off a straight line between them."
  ja: "{city} の {measure} の発生率は {low} から {high} の間で 0 になります。再現期間 {years} 年を超える値は、この区間を直線で補間して求めました。"
- en: "the 475-year {measure} of {city:name} is only {level:n} {unit}. Check the unit of the levels."
  ja: "{city} の再現期間 475 年の {measure} は {level} {unit} しかありません。単位を確認してください。"
- en: "the column '{header}' was read as {meaning}."
  ja: "列「{header}」は {meaning} として読みました。"
- en: "left out of the motions, as vertical."
  ja: "上下動成分のため、地震動には用いていません。"
- en: "left out of the motions, as recorded in a borehole."
  ja: "地中観測の記録のため、地震動には用いていません。"
- en: "none of three components is named as vertical, so all are used."
  ja: "3 成分のどれにも上下動を示す名前がないため、すべて用いました。"
- en: "If one is vertical, name it UD."
  ja: "上下動成分があれば、その名前を UD にしてください。"

# The catalog
- en: "{file} has a header but no events."
  ja: "{file} には見出しだけがあり、地震がありません。"
- en: "{count:n} station records were passed over."
  one: "{count} station record was passed over."
  ja: "観測点のレコード {count} 件を読み飛ばしました。"
- en: "each row's magnitude is its first of {columns}."
  ja: "各行のマグニチュードは、{columns} のうち最初に値のあるものです。"
- en: "{mark} under '{header}' was read as unknown."
  ja: "列「{header}」の {mark} は不明として読みました。"
- en: "the depth {depth:n} has no other near it, and was taken as measured. If it means unknown, leave it blank."
  ja: "深さ {depth} は近い値がほかにありませんが、観測値として扱いました。不明を表す値であれば空欄にしてください。"
- en: "'{header}' holds numbers, which name no scale. A magnitude rule applies only if it lists them."
  ja: "列「{header}」は数値のため、マグニチュードの種類が分かりません。補正の規則は、その数値を指定した場合にのみ適用されます。"
- en: "If they are earthquakes, write that as their type, or leave it blank."
  ja: "地震であれば、種別を earthquake とするか空欄にしてください。"
- en: "this row is not used, since {cause}"
  ja: "この行は読めないため使用していません。原因：{cause}"
- en: "these have faults too."
  ja: "これらの行にも誤りがあります。"
- en: "read as {format}, in JST and Mj."
  ja: "{format} の形式（日本標準時、Mj）として読み込みました。"
- en: "read as ZMAP, with the longitude first."
  ja: "ZMAP 形式（経度が先頭）として読み込みました。"
- en: "there is no depth column, so depths are unknown."
  ja: "深さの列がないため、深さは不明としています。"
- en: "depths are mostly negative, and were all read as downward."
  ja: "深さの大半が負の値のため、すべて地下の深さとして読みました。"
- en: "depths are all zero or negative, and were read as downward."
  ja: "深さがすべて 0 または負の値のため、地下の深さとして読みました。"
- en: "{count:n} row is unused, {reason:reasons} ({lines:lines})."
  ja: "{count} 行は使用していません（{reason}、{lines}）。"
- en: "{count:n} rows are unused, {reason:reasons} ({lines:lines})."
  ja: "{count} 行は使用していません（{reason}、{lines}）。"
- en: "{count:n} of the times name no zone and were read as UTC. If they are local, set `timezone`, such as JST."
  one: "{count} of the times names no zone and was read as UTC. If it is local, set `timezone`, such as JST."
  ja: "タイムゾーンのない時刻 {count} 件を UTC として読みました。現地時刻であれば、timezone に JST などを指定してください。"
- en: "QuakeML gives depths in metres, and none here reaches 800 m. If the file's author meant kilometres, multiply its depths by 1,000."
  ja: "QuakeML の深さは m 単位ですが、800 m に達するものがありません。km のつもりで書かれたファイルであれば、深さを 1,000 倍してください。"
- en: "{count:n} row is a duplicate, replaced from {file:files}."
  ja: "{count} 行は重複のため、{file} の行で置き換えました。"
- en: "{count:n} rows are duplicates, replaced from {file:files}."
  ja: "{count} 行は重複のため、{file} の行で置き換えました。"
- en: "Times in {ahead} run {hours:n} h ahead of the same events in {behind}. They were merged all the same. If a file holds local time, set `timezone` for it."
  ja: "{ahead} の時刻は、{behind} の同じ地震より {hours} 時間進んでいますが、同一の地震として統合しました。現地時刻のファイルには timezone を指定してください。"
- en: "The catalog has no event in the {years:n} years between {first:times} ({file}, line {line:n}) and {second:times} ({other}, line {other_line:n})."
  ja: "カタログには、{first}（{file} の {line} 行目）から {second}（{other} の {other_line} 行目）までの {years} 年間、地震がありません。"
- en: "That time counts as observed, which lowers the rates."
  ja: "この期間も観測期間に数えるため、発生率が低くなります。"
- en: "The observation period therefore ends in {year:n}: later events count, but add no time to it."
  ja: "そのため観測期間は {year} 年までとしました。それ以降の地震は数えますが、期間には加えません。"
- en: "Fill the gap with `quakelife catalog update`, or set `catalog.end`."
  ja: "quakelife catalog update で欠落を補うか、catalog.end を指定してください。"
- en: "`catalog.end` is {years:n} years after the last event before it."
  ja: "catalog.end が、直前の地震の {years} 年後になっています。"
- en: "the depth of {count:n} rows is one of catalog.placeholder_depths_km, and is taken as unknown."
  one: "the depth of {count} row is one of catalog.placeholder_depths_km, and is taken as unknown."
  ja: "{count} 行の深さは仮の値（catalog.placeholder_depths_km）に一致するため、不明としています。"
- en: "The mesh lies outside Japan, so the catalog is taken as complete where a global one is: {windows:windows}. A national catalog is complete for longer. Set catalog.windows from the table catalog/completeness."
  ja: "対象領域が日本国外のため、記録が完全な期間は全世界のカタログと同じ（{windows}）としました。各国のカタログでは、より長い期間が完全です。表 catalog/completeness を見て catalog.windows を設定してください。"
- en: "The windows span only {years:n} years, too few to show where and how often large earthquakes happen. Add a longer catalog."
  ja: "記録が完全な期間が {years} 年しかなく、大地震の場所と頻度を知るには足りません。より長いカタログを追加してください。"
- en: "The catalog does not reach M≥{magnitude:n} from {year:n}, so that window became {window:windows}."
  ja: "カタログが {year} 年以降の M≥{magnitude} を網羅していないため、その期間を「{window}」に変更しました。"
- en: "The window {window:windows} looks incomplete: {early:n} mainshocks a year at first, against {recent:n} in its last {years:n} years. That lowers the hazard. Start it later in catalog.windows."
  ja: "期間「{window}」には記録の欠落が疑われます。本震は初期に年 {early} 回、最後の {years} 年間では年 {recent} 回です。ハザードが過小になるため、catalog.windows の開始年を遅らせてください。"

# Sources and faults
- en: "The windows hold too few events, or too narrow a range of magnitude, to fit b. It is taken as {b:n} ± {error:n}. Add a longer catalog."
  ja: "地震数が少ないかマグニチュードの範囲が狭いため b 値を推定できず、{b} ± {error} と仮定しました。より長いカタログを追加してください。"
- en: "Cluster {cluster:n} has b = {b:n}, far from the usual 1. Check that the catalog is complete down to the least magnitude of catalog.windows."
  ja: "クラスター {cluster} の b 値は {b} で、通常の 1 から大きく外れています。catalog.windows の最小マグニチュードまで記録が完全か確認してください。"
- en: "The rectangles do not give way to the faults: see sources/budget."
  ja: "矩形法の震源からは断層の分を差し引いていないため、重複があります。sources/budget を確認してください。"
- en: "The faults are added to {file}, which does not give way to them."
  ja: "断層は {file} に上乗せしており、重複する分は差し引いていません。"
- en: "sources.background is false, so {file} is not used."
  ja: "sources.background が false のため、{file} は使用していません。"
- en: "these properties are not used: {properties}."
  ja: "次の属性は使用していません：{properties}。"
- en: "{property} is taken as {value} for {count:n} of the faults."
  ja: "{count} 本の断層で、{property} を {value} としました。"
- en: "Your {fault:name} replaces the shipped one."
  ja: "「{fault}」は、付属のものに代えて、この検討で与えられたものを用います。"
- en: "a rupture of {area:n} km² usually has M{usual:n}, and not M{given:n}. Check its magnitude, or give rupture_length_km and rupture_width_km."
  ja: "面積 {area} km² の断層は通常 M{usual} ですが、M{given} とされています。マグニチュードを確認するか、rupture_length_km と rupture_width_km を与えてください。"
- en: "{fault:name} is too deep for the crust. Check its depths, or set its tectonic."
  ja: "「{fault}」は地殻内の断層としては深すぎます。深さを確認するか、tectonic を指定してください。"
- en: "The M{magnitude:n} of {year:n} ({file}, line {line:n}) matches {fault:name}, whose clock now runs from then and not from {earlier:n}."
  ja: "{year} 年の M{magnitude}（{file} の {line} 行目）は「{fault}」の地震に該当するため、最新活動を {earlier} 年からこの時点に改めました。"
- en: "It may have broken only a part, and then the rest may follow soon."
  ja: "一部だけが破壊した可能性があり、その場合は残りが近いうちに続くおそれがあります。"
- en: "To overrule this, give its last_event_year under sources.cycles."
  ja: "この扱いを変えるには、sources.cycles で last_event_year を指定してください。"
- en: "The M{magnitude:n} of {year:n} ({file}, line {line:n}) matches {fault:name}, but its clock still runs from {earlier:n}, because {why:clocks}."
  ja: "{year} 年の M{magnitude}（{file} の {line} 行目）は「{fault}」の地震に該当しますが、{why}ため、最新活動は {earlier} 年のままです。"
- en: "The service life starts in {year:n}, before the last earthquake of {faults:names}. Such a source comes at its long-run rate, with no cycle. Check lifetime.start_year and last_event_year."
  ja: "供用開始の {year} 年が、{faults} の最新活動より前です。このような震源は発生サイクルを考慮せず、長期平均の発生率とします。lifetime.start_year と last_event_year を確認してください。"
- en: "The {preset} preset is not scored."
  ja: "プリセット {preset} は採点していません。"

# The hazard
- en: "basin_depth_m has no effect under {laws}."
  ja: "{laws} では、basin_depth_m は結果に影響しません。"
- en: "The law {law} covers none of the study's kinds of earthquake, and is not used."
  ja: "距離減衰式 {law} は、この検討のどの地震タイプも対象としないため、使用していません。"
- en: "The curves of {measure} come from {laws} alone."
  ja: "{measure} のハザード曲線は {laws} だけから求めています。"
- en: "The mesh lies outside Japan, so the ground-motion laws are boore_2014 for the crust and abrahamson_2016 for subduction zones. They suit active regions, and not stable continents. hazard.model chooses others."
  ja: "対象領域が日本国外のため、距離減衰式は地殻内地震に boore_2014、海溝型地震に abrahamson_2016 を用いました。これらは地震活動の活発な地域向けで、安定大陸には適しません。hazard.model で変更できます。"
- en: "{site} lies outside Japan, and the study's laws are Japanese ({laws}). Consider hazard.model: [{others}]."
  ja: "{site} は日本国外ですが、日本向けの距離減衰式（{laws}）を用いています。hazard.model: [{others}] を検討してください。"
- en: "{site} and {count:n} more sites lie outside Japan, and the study's laws are Japanese ({laws}). Consider hazard.model: [{others}]."
  one: "{site} and {count} more site lie outside Japan, and the study's laws are Japanese ({laws}). Consider hazard.model: [{others}]."
  ja: "{site} ほか {count} 地点は日本国外ですが、日本向けの距離減衰式（{laws}）を用いています。hazard.model: [{others}] を検討してください。"
- en: "{site} has a Vs30 of {vs30:n} m/s on {ground:name} ground, which is like {usual:n} m/s. The Vs30 sets its PGA, and the ground the shape of its spectrum. A blank Vs30 is 400. Give the site's own, and leave ground blank."
  ja: "{site} の Vs30 は {vs30} m/s ですが、指定された{ground}地盤は {usual} m/s 相当です。最大加速度は Vs30 で、スペクトルの形状は地盤種別で決まります（Vs30 が空欄なら 400）。その地点の Vs30 を与え、ground は空欄にしてください。"
- en: "{count:n} more sites are at odds like this."
  one: "{count} more site is at odds like this."
  ja: "同様の不整合が、ほかに {count} 地点あります。"
- en: "No source reaches {site}, so its hazard is zero. Check its coordinates, the sources and hazard.max_distance_km."
  ja: "{site} に届く震源がないため、ハザードは 0 です。座標、震源、hazard.max_distance_km を確認してください。"
- en: "The earthquakes that count do not reach {km:n} km beyond {site} on every side. Unless the ground there is really quiet, its hazard is too low. Widen the mesh or the catalog."
  ja: "考慮した地震の範囲が、{site} の周囲 {km} km を覆っていません。実際に地震の少ない地域でなければ、ハザードは過小です。対象領域かカタログを広げてください。"

# A study's own hazard curves
- en: "{count:n} of its cities are not in the study, so their curves are not used ({sites})."
  one: "{count} of its cities is not in the study, so its curve is not used ({sites})."
  ja: "{count} 地点はこの検討に含まれないため、その曲線は使用していません（{sites}）。"
- en: "the curve on line {line:n} is {km:n} km from {site}."
  ja: "{line} 行目の曲線の位置は、{site} から {km} km 離れています。"
- en: "{curve} has a probability of 1 up to {level:levels}. That gives no rate, so its curve starts at the next level."
  ja: "{curve} は {level} まで超過確率が 1 で、発生率を求められないため、曲線はその次の強さから始めます。"
- en: "hazard.measures asks for {measures}, which your curves do not hold."
  ja: "hazard.measures に指定された {measures} は、与えられたハザード曲線にありません。"
- en: "The curve of {measure} in {site} spans return periods of only {low:n} to {high:n} years."
  ja: "{site} の {measure} の曲線は、再現期間 {low}〜{high} 年の範囲しかありません。"
- en: "It was extended, bending as hazard curves usually do."
  ja: "一般的なハザード曲線の形にならって外挿しました。"
- en: "It was extended, bending as hazard curves usually do, as were {count:n} more."
  one: "It was extended, bending as hazard curves usually do, as was {count} more."
  ja: "ほかの {count} 本とともに、一般的なハザード曲線の形にならって外挿しました。"
- en: "No curve of PGA is given for {sites:names}, so the tables of PGA hold an estimate from the other measures."
  ja: "{sites} には最大加速度の曲線がないため、最大加速度の表はほかの指標からの推定値です。"
- en: "The shocks in {measure} are interpolated between your curves of {measures}."
  ja: "{measure} の地震動は、与えられた {measures} の曲線の間で内挿しました。"
- en: "In {sites:names}, the shocks of {band} were estimated from the curves of {measures} and a typical earthquake's spectrum, with an assumed duration."
  ja: "{sites} では、{band} の地震動を {measures} の曲線と標準的な地震のスペクトルから推定し、継続時間は仮定しました。"
- en: "The chance of failure may be off twofold. Give spectra near that band."
  ja: "破壊確率が 2 倍程度ずれるおそれがあります。その周期帯に近いスペクトルを与えてください。"

# Structures and motions
- en: "{structure:structures} has only {share} of its strength left by P–Δ at its ultimate displacement. That loss does not count as failure until it topples."
  ja: "{structure}は、P–Δ 効果により終局変位での耐力が {share} しか残りません。この低下は、転倒するまで破壊に数えていません。"
- en: "{structure:structures} has a jacket, which Suzuki's capacity leaves out. See damage.capacity."
  ja: "{structure}には巻立て補強がありますが、鈴木らの限界値では考慮されません。damage.capacity を確認してください。"
- en: "{structure:structures} would fail in shear at {shear:n} kN, before its flexural strength of {flexure:n} kN."
  ja: "{structure}は、曲げ耐力 {flexure} kN に達する前に、{shear} kN でせん断破壊します。"
- en: "Suzuki's capacity leaves that out, and understates its risk."
  ja: "鈴木らの限界値はこれを考慮しないため、リスクは過小評価です。"
- en: "Its skeleton and its capacity allow for that."
  ja: "骨格曲線と限界値には、これを織り込んでいます。"
- en: "{structure:structures} gains nothing from its jacket. Flat plates on so oblong a section only carry shear, and shear does not limit it. Count any ties through it in hoop_ratio."
  ja: "{structure}には、巻立て補強の効果がありません。これほど扁平な断面では平鋼板はせん断にしか効かず、この橋脚の耐力はせん断では決まらないためです。中間貫通材があれば hoop_ratio に含めてください。"
- en: "{structure:structures} has an axial load ratio of {ratio:n}, and the capacity was fitted up to 0.2. Tests under heavier loads scatter more widely."
  ja: "{structure}の軸力比は {ratio} ですが、限界値は 0.2 以下の実験に合わせたものです。軸力の大きい実験では、ばらつきがより大きくなります。"
- en: "{structure:structures} has a period of {period:n} s, which is short for a time step of {step:n} s. Lower damage.time_step_s to a twentieth of it."
  ja: "{structure}の周期 {period} 秒に対し、時間刻み {step} 秒は粗すぎます。damage.time_step_s を周期の 20 分の 1 まで下げてください。"
- en: "The study sets the waveform of {ground:name} ground, so all its motions have that one spectrum and duration, and PGA alone sizes them. That overstates the damage from small earthquakes. Leave the sites' ground blank to use their own spectra."
  ja: "{ground}地盤の波形が指定されているため、地震動はすべて同じスペクトルと継続時間をもち、強さは最大加速度だけで決まります。小さな地震による損傷は過大になります。各地点のスペクトルを用いるには、ground を空欄にしてください。"
- en: "The records of {ground:name} ground fall {counts} into the classes of duration, which part at {ends} s. A class with none takes the nearest class's. Give each {least:n} or more, or the damage of its earthquakes may be far off."
  ja: "{ground}地盤の記録波の数は、継続時間の区分（境界は {ends} 秒）ごとに {counts} です。記録のない区分には最も近い区分のものを用います。各区分に {least} 波以上ないと、損傷が大きくずれるおそれがあります。"

# The service life
- en: "The hazard curve starts at {first:n} gal, and damage is counted from {lowest:n}."
  ja: "ハザード曲線は {first} gal から始まりますが、損傷は {lowest} gal から数えます。"
- en: "The hazard curve stops at {last:n} gal, a level that is exceeded and may be survived."
  ja: "ハザード曲線は {last} gal で終わっていますが、これを超える地震動は起こり、構造物が耐える場合もあります。"
- en: "The hazard curve of {measure} spans only {first:n} to {last:n}, and shaking beyond that matters to this structure."
  ja: "{measure} のハザード曲線は {first} から {last} までしかなく、その範囲外の地震動もこの構造物に影響します。"
- en: "Its end was extended as a power law."
  ja: "曲線の端は、べき乗則で外挿しました。"
- en: "Extend the curve, or {fix:bounds} to leave the rest out on purpose."
  ja: "曲線を延長するか、残りを意図して除くのであれば {fix}ください。"
- en: "The hazard curve drops to zero after {last:n} gal, so no shock is stronger. If that is rounding, the risk is too low: give the rates more digits."
  ja: "ハザード曲線が {last} gal より先で 0 になるため、それより強い地震動は生じません。丸めが原因ならリスクは過小です。発生率の桁数を増やしてください。"
- en: "Shocks above {highest:n} gal count as shocks of the top bin, which the structure may survive. Its chance of collapse in {years:n} years may be up to {error:n} too low. Raise damage.max_pga_gal."
  ja: "{highest} gal を超える地震動は最大の区分として扱いますが、構造物はそれに耐える場合があります。{years} 年間の破壊確率は最大で {error} 過小のおそれがあります。damage.max_pga_gal を上げてください。"
- en: "Shocks below {lowest:n} gal are left out, but are frequent enough here to wear the structure. Lower damage.min_pga_gal."
  ja: "{lowest} gal 未満の地震動は除いていますが、この地点では頻度が高く、損傷が累積します。damage.min_pga_gal を下げてください。"
- en: "{structure:structures} has {count:n} more warnings like these about the range of PGA."
  one: "{structure} has {count} more warning like these about the range of PGA."
  ja: "{structure}には、最大加速度の範囲に関する同様の警告がほかに {count} 件あります。"
- en: "With lifetime.curve: power_law, sources that have a cycle come at a steady rate. That can strike a structure more than once with an earthquake that is due."
  ja: "lifetime.curve: power_law では、発生サイクルをもつ震源も一定の発生率となります。そのため、切迫している地震を同じ構造物が何度も受けることがあります。"
- en: "the chain is up to {gap:n} from the simulation of whole lives. Raise damage.states and damage.samples. If the gap stays, this site's spectra are unlike the classes' motions: trust the lives."
  ja: "マルコフ連鎖と供用期間全体の逐次シミュレーションとで、確率に最大 {gap} の差があります。damage.states と damage.samples を増やしてください。差が残る場合は、この地点のスペクトルが区分ごとの地震動と異なるため、逐次シミュレーションの値を採ってください。"
- en: "In {count:n} of {total:n} cases a required or least-cost strength is above the largest factor, {factor:n}. Add larger strength.factors to find it."
  ja: "{total} ケース中 {count} ケースで、必要耐力または費用最小の耐力が、解析した最大の倍率 {factor} を超えています。値を求めるには、strength.factors により大きな倍率を加えてください。"
- en: "In {count:n} of {total:n} cases a required or least-cost strength is at or below the smallest factor, {factor:n}. Add smaller strength.factors to find it."
  ja: "{total} ケース中 {count} ケースで、必要耐力または費用最小の耐力が、解析した最小の倍率 {factor} 以下です。値を求めるには、strength.factors により小さな倍率を加えてください。"

# The closed forms
- en: "{structure:structures} on {ground:name} ground has no {method:name} estimate."
  ja: "{ground}地盤の{structure}には、{method}の理論解を適用できません。"
- en: "{quantity:quantities} is {value:n}; it must be {rules:rules}."
  ja: "{quantity}が {value} で、適用範囲（{rules}）の外です。"
- en: "The number of points is {points:n}; use a power of two."
  ja: "点の数が {points} です。2 のべき乗にしてください。"
- en: "A spectral density of {density:n} drives the ductility beyond {limit:n}. It is nondimensional: see Minai eq. 116."
  ja: "スペクトル密度 {density} では、塑性率が {limit} を超えます。この密度は無次元量です（南井の式 116）。"
- en: "No noise level s₀ from {low:n} to {high:n} has a critical duration of {duration:n} s. Check the period, the duration and the target."
  ja: "入力レベル s₀ が {low}〜{high} の範囲では、限界継続時間が {duration} 秒になりません。周期、継続時間、目標値を確認してください。"
- en: "The covariance must be a symmetric 3 × 3 matrix."
  ja: "共分散は 3 × 3 の対称行列でなければなりません。"
- en: "The covariance must be positive definite (Minai eq. 57)."
  ja: "共分散は正定値でなければなりません（南井の式 57）。"
- en: "A fixed value has no density. Use the distribution function."
  ja: "確定値には確率密度がありません。分布関数を用いてください。"

# A sheet of assets
- en: "'{header}' was read as the deck's. If it is the pier's, head it pier_width."
  ja: "「{header}」は橋の幅員として読みました。橋脚の幅であれば、見出しを pier_width にしてください。"
- en: "{count:n} of {total:n} rows are bridges of one span, or of up to {length:n} m. They have no pier, and are listed but not assessed."
  one: "{count} row of {total} is a bridge of one span, or of up to {length} m. It has no pier, and is listed but not assessed."
  ja: "{total} 行中 {count} 行は、単径間または橋長 {length} m 以下の橋です。橋脚がないため、一覧には載せますが評価していません。"
- en: "{count:n} of {total:n} rows take some of their pier from {file}. Their results are for screening."
  one: "{count} row of {total} takes some of its pier from {file}. Its results are for screening."
  ja: "{total} 行中 {count} 行は、橋脚の諸元の一部を {file} から補っています。その結果は概略の選別用です。"
- en: "{count:n} of {total:n} rows have no vs30, and were put on bedrock. Softer ground raises the risk several times."
  one: "{count} row of {total} has no vs30, and was put on bedrock. Softer ground raises the risk several times."
  ja: "{total} 行中 {count} 行は vs30 がないため、工学的基盤上としました。軟らかい地盤では、リスクは数倍になります。"
- en: "{count:n} of {total:n} rows take the study's only structure, {structure:name}, whatever their years and lengths. For typical piers, leave out the setting structures."
  one: "{count} row of {total} takes the study's only structure, {structure}, whatever its year and length. For typical piers, leave out the setting structures."
  ja: "{total} 行中 {count} 行には、架設年や橋長によらず、この検討の唯一の構造物「{structure}」を用いました。年代別の標準的な橋脚を用いるには、設定 structures を削除してください。"
- en: "{count:n} of {total:n} rows have no replacement_cost, which was taken in proportion to the area of the deck."
  one: "{count} row of {total} has no replacement_cost, which was taken in proportion to the area of the deck."
  ja: "{total} 行中 {count} 行は replacement_cost がないため、橋面積に比例する値としました。"
- en: "{count:n} of {total:n} rows have no replacement_cost, which was taken in proportion to the area of the deck, in {unit:name}."
  one: "{count} row of {total} has no replacement_cost, which was taken in proportion to the area of the deck, in {unit}."
  ja: "{total} 行中 {count} 行は replacement_cost がないため、橋面積に比例する値（単位は{unit}）としました。"
- en: "{count:n} rows have an inspected_year and no state, so that year is not used. Give the state that was found."
  one: "{count} row has an inspected_year and no state, so that year is not used. Give the state that was found."
  ja: "{count} 行は inspected_year があるのに state がないため、その年は使用していません。調査で確認した状態を入力してください。"
- en: "{count:n} rows have damage and a repaired_year, and no dates to say which came first. The damage was kept. If the repair removed it, leave the state blank."
  one: "{count} row has damage and a repaired_year, and no dates to say which came first. The damage was kept. If the repair removed it, leave the state blank."
  ja: "{count} 行には損傷と repaired_year がありますが、どちらが先かを示す日付がないため、損傷は残っているものとしました。復旧済みであれば、state を空欄にしてください。"
- en: "{count:n} of {total:n} cases are not reported in detail, so they have no ranges, spectra or page. Name a site in report.cities to give it those. Its other figures stay the same."
  one: "{count} case of {total} is not reported in detail, so it has no ranges, spectra or page. Name its site in report.cities to give it those. Its other figures stay the same."
  ja: "{total} ケース中 {count} ケースは詳細を出力していないため、推定幅、スペクトル、個別のページがありません。出力するには、その地点を report.cities に指定してください。ほかの数値は変わりません。"
- en: "{count:n} cases lie outside the library's range, and were simulated one by one."
  one: "{count} case lies outside the library's range, and was simulated on its own."
  ja: "{count} ケースは応答ライブラリの範囲外のため、個別に解析しました。"
- en: "{count:n} of the piers are near the limits of the model. The column remarks of the ranking says why."
  one: "{count} of the piers is near the limits of the model. The column remarks of the ranking says why."
  ja: "{count} 基の橋脚は、モデルの適用限界に近いものです。理由は順位表の注記（remarks 列）にあります。"

# Past and possible earthquakes
- en: "built before the catalog begins in {year:n}, so earlier earthquakes are missing. Add a longer catalog."
  ja: "カタログが始まる {year} 年より前の架設のため、それ以前の地震が含まれていません。より長いカタログを追加してください。"
- en: "the sheet dates it after {year:n}, and that building, repair or inspection is taken as done today. Leave out work that is only planned."
  ja: "一覧表の日付が {year} 年より後のため、その架設・復旧・調査は現時点で済んだものとしました。計画段階のものは記入しないでください。"
- en: "the catalog has no earthquake within {km:n} km, so the replay finds no damage. Check that it covers the region."
  ja: "カタログに {km} km 以内の地震がないため、過去の損傷はないと推定されます。カタログがこの地域を含むか確認してください。"
- en: "a damaging earthquake came within the year or the month that the replay starts from, and was counted. If the building, repair or inspection came after it, give the full date."
  ja: "起点の年または月のうちに損傷を与える地震があり、これを含めました。架設・復旧・調査がその後であれば、日付まで入力してください。"
- en: "an earthquake struck nearby on the day of its inspection or repair, and is taken to have come first. If it or an aftershock came later, give the day before."
  ja: "調査または復旧の当日に近くで地震があり、地震が先だったものとしました。地震や余震が後であれば、前日の日付を入力してください。"
- en: "its shaking is from a great earthquake whose plane is only assumed. Give the plane that broke in events.ruptures."
  ja: "揺れは、断層面を仮定した巨大地震から推定したものです。実際の断層面を events.ruptures で与えてください。"
- en: "the risk and the plan take it as still standing after the latest earthquakes. They are provisional until it is inspected."
  ja: "リスクと補強計画は、直近の地震で破壊していないことを前提としています。点検までは暫定値です。"
- en: "the model finds it unlikely that the pier stood through its past earthquakes. Check its dimensions, and give repaired_year if it was repaired or retrofitted."
  ja: "モデル上は、この橋脚が過去の地震に耐えた可能性は低いと推定されます。諸元を確認し、復旧や補強をしていれば repaired_year を入力してください。"
- en: "the latest earthquakes may have worsened the state, but the sheet gives no date to replay them from, so the risk leaves them out. Give inspected_year beside the state."
  ja: "直近の地震で状態が悪化した可能性がありますが、一覧表に起点の日付がないため、リスクには反映していません。state に inspected_year を添えてください。"
- en: "The list of what to inspect is for the days up to {date:times}, which is long after the rest. Check that date ({file}, line {line:n})."
  ja: "点検の一覧は {date} までの期間が対象ですが、この日付はほかの地震よりかなり後です。日付を確認してください（{file} の {line} 行目）。"
- en: "{count:n} earthquakes come after catalog.end, and are not replayed."
  one: "{count} earthquake comes after catalog.end, and is not replayed."
  ja: "catalog.end より後の地震 {count} 回は、損傷の推定に含めていません。"
- en: "No law of the study covers {kind:kinds} earthquakes, so the catalog's are left out of the assets' past and of what to inspect. Add a law that does to hazard.model."
  ja: "{kind}の地震を対象とする距離減衰式がないため、カタログのその地震は、過去の損傷と点検の一覧に含めていません。対応する式を hazard.model に加えてください。"
- en: "The reading at {asset} for the M{magnitude:n} of {time:times} UTC is {ratio:n} times the estimate. Check its unit and its date."
  ja: "{time}（UTC）の M{magnitude} に対する {asset} の観測値は、推定値の {ratio} 倍です。単位と日付を確認してください。"
- en: "The shaking that was measured at {asset} is taken as that of the M{magnitude:n} of {time:times} UTC."
  ja: "{asset} の観測値は、{time}（UTC）の M{magnitude} によるものとしました。"
- en: "The scenario {scenario} is laid on the plate around its hypocentre. Near its ends the shaking depends on which way it runs. Name its fault if you know it."
  ja: "想定地震「{scenario}」の断層面は、震源の周りのプレート境界に置きました。端の近くの揺れは、破壊が広がる向きによって変わります。断層が分かれば fault で指定してください。"
- en: "The scenario {scenario} is a great earthquake on no known plane, so its shaking may be out by a factor of 2 or more. Give it a fault under sources.faults."
  ja: "想定地震「{scenario}」は断層面の分からない巨大地震のため、揺れは 2 倍以上ずれる場合があります。sources.faults で断層を与えてください。"
- en: "the catalog has no earthquake of that time, place and size, so this rupture is not used. Check its date and zone, or update the catalog."
  ja: "その時刻・位置・規模の地震がカタログにないため、この断層面は使用していません。日付と時間帯を確認するか、カタログを更新してください。"
- en: "{count:n} earthquakes match none of the catalog's, and are left out."
  one: "{count} earthquake matches none of the catalog's, and is left out."
  ja: "{count} 回の地震はカタログに該当するものがないため、除外しました。"
- en: "The scenario {scenario} is too far away to shake any asset."
  ja: "想定地震「{scenario}」は遠すぎるため、どの資産にも揺れが届きません。"
- en: "The paper's sources have no least magnitude, and the loss curve draws only those that were counted. So it misses frequent small losses, which can be most of the mean."
  ja: "原論文の震源にはマグニチュードの下限がありませんが、損失曲線は集計対象の規模の地震だけを抽出します。そのため頻繁な小さい損失が抜けており、それが年間期待損失の大半を占める場合があります。"

# Validation
- en: "Tests with no {what:tests} are left out: {tests}."
  ja: "{what} のない実験は除外しました：{tests}。"
- en: "Runs with no record are left out, with the damage they did: {runs}."
  ja: "記録波のない加振は、それによる損傷も含めて除外しました：{runs}。"
- en: "The cyclic tests judge the calibrated capacity, and this study uses Suzuki's."
  ja: "載荷実験で検証するのは較正した限界値ですが、この検討は鈴木らの限界値を用いています。"
- en: "The records judge the spectral motions, and this study uses Suzuki's."
  ja: "観測記録で検証するのはスペクトルにもとづく模擬地震波ですが、この検討は鈴木らの地震動を用いています。"
- en: "The study's earthquakes start at M{magnitude:n}. So must the observatories' counts."
  ja: "この検討の地震は M{magnitude} 以上です。観測回数も同じ規模以上の地震で数える必要があります。"
- en: "these lie outside the mesh, and are left out: {places:names}."
  ja: "次の地点は対象領域の外にあるため、除外しました：{places}。"

terms:
  names: {" and {count:n} more$": " ほか {count} 件", " and others$": " など"}
  structures: {It$: この橋脚, The inventory$: 資産一覧}
  files: {the same file$: 同じファイル}
  columns: {" (is it {column}?)": "（{column} の誤り？）", " and {count:n} more$": " ほか {count} 列"}
  lines:
    "line {numbers:n}": "{numbers} 行目"
    "lines {numbers:n}": "{numbers} 行目"
    "row {numbers:n}": "{numbers} 行目"
    "rows {numbers:n}": "{numbers} 行目"
    "feature {numbers:n}": "{numbers} 番目の地物"
    "event {numbers:n}": "{numbers} 番目の地震"
    "events {numbers:n}": "{numbers} 番目の地震"
    "features {numbers:n}": "{numbers} 番目の地物"
    " and {count:n} more$": "ほか {count} 件"
  levels: {"intensity ": "計測震度 "}
  times: {no date: 日付なし}
  order: {day first: 日・月, month first: 月・日}
  reasons: {no date: 日付なし, no epicentre: 震央なし, no magnitude: マグニチュードなし, not an earthquake: 地震以外, bad row: 読めない行}
  windows:
    "M≥{magnitude:n} from {year:n}": "{year} 年以降の M≥{magnitude}"
    " near land": （陸域の近く）
    " in its box": （指定の範囲内）
  clocks: {sources.cycles says so: sources.cycles で指定されている, lifetime.start_year is earlier: lifetime.start_year がそれより前である}
  bounds: {raise damage.min_pga_gal: damage.min_pga_gal を上げて, lower damage.max_pga_gal: damage.max_pga_gal を下げて}
  kinds: {crustal: 地殻内, interface: プレート間, slab: スラブ内}
  tests: {history$: 載荷履歴, row in the table of columns: 供試体一覧の行}
  rules:
    finite: 有限
    " and ": 、
    "above {bound:n}": "{bound} 超"
    "at least {bound:n}": "{bound} 以上"
    "below {bound:n}": "{bound} 未満"
    "at most {bound:n}": "{bound} 以下"
  quantities:
    For the renewal approximation, the level: 再生過程近似での閾値
    For the variance, the fatigue exponent: 分散の計算での疲労指数
    For the variance, the time step: 分散の計算での時間刻み
    The PGA: 最大加速度
    The allowed plastic over the yield displacement: 許容塑性変位と降伏変位の比
    The amplitude: 振幅
    The annual rate: 年発生率
    The c.o.v.: 変動係数
    The c.o.v. of a Gumbel law: グンベル分布の変動係数
    The c.o.v. of a Weibull law above its lower bound: ワイブル分布の下限を超える部分の変動係数
    The c.o.v. of a shifted Rayleigh law: 原点をずらしたレイリー分布の変動係数
    The correlation of displacement and velocity: 変位と速度の相関係数
    The covariance: 共分散
    The cumulative plastic ductility: 累積塑性率
    The damage limit: 損傷の限界値
    The damping ratio: 減衰定数
    The ductility: 塑性率
    The duration: 継続時間
    The duration in periods: 継続時間と周期の比
    The envelope: 包絡関数
    The exceedance: 超過確率
    The exponent: 指数
    The fatigue exponent: 疲労指数
    The frequency: 振動数
    The frequency times damage.time_step_s: 振動数と damage.time_step_s の積
    The hardening ratio: 二次剛性比
    The intensity: 入力の強度
    The level: 閾値
    The level in standard deviations: 閾値と標準偏差の比
    The loop's area, rising branch less falling,: 履歴ループの面積
    The loop's equivalent stiffness: 履歴ループの等価剛性
    The loop's force: 履歴ループの復元力
    The loop's initial stiffness: 履歴ループの初期剛性
    The lower bound: 下限
    The mean: 平均
    The mean damage: 損傷の平均
    The number of crossings: 超過回数
    The number of passages: 通過回数
    The number of replicates: 反復回数
    The number of years: 年数
    The period: 周期
    The plastic displacement: 塑性変位
    The predominant frequency: 卓越振動数
    The probability: 確率
    The scale: 倍率
    The slope: 傾き
    The soundness: 健全度
    The spectral density: スペクトル密度
    The spectrum: スペクトル
    The standard deviation of ductility: 塑性率の標準偏差
    The step: 刻み
    The step from one time to the next: 時刻の間隔
    The target reliability: 目標信頼度
    The time: 時刻
    The ultimate ductility: 終局塑性率
    The value: 値
    The variance: 分散
    The variance of damage: 損傷の分散
    The velocity variance: 速度の分散
    The yield displacement: 降伏変位
    With a variance, the mean damage: 分散がある場合の損傷の平均
