# The parts that other messages are built from.

# What stands between two sentences.
sentences: {en: " ", ja: ""}
about: {en: "{subject}: {text}", ja: "{subject}：{text}"}
listed: {en: "{items}", ja: "{items}"}
and_more: {en: "{items} and {count:,} more", ja: "{items} ほか {count:,} 件"}

# Places in a file. `count` is how many there are, and `numbers` are the first few.
at: {en: "{file}, {place}", ja: "{file}（{place}）"}
line: {one: "line {numbers}", en: "lines {numbers}", ja: "{numbers} 行目"}
row: {one: "row {numbers}", en: "rows {numbers}", ja: "{numbers} 行目"}
feature: {one: "feature {numbers}", en: "features {numbers}", ja: "{numbers} 番目の地物"}
event: {one: "event {numbers}", en: "events {numbers}", ja: "{numbers} 番目の地震"}
more_places: {en: "{places} and {count:,} more", ja: "{places}ほか {count:,} 件"}
