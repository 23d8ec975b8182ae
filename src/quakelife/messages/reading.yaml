# How a table was read. Each follows the name of its file, and perhaps of its lines.

encoding:
  en: "read as {encoding}. If names look wrong, set `encoding`."
  ja: "{encoding} として読み込みました。文字化けする場合は encoding を指定してください。"
day_first:
  en: "dates were read with the day first. If that is wrong, set `date_order`."
  ja: "日付は日・月の順として読みました。違う場合は date_order を指定してください。"
month_first:
  en: "dates were read with the month first. If that is wrong, set `date_order`."
  ja: "日付は月・日の順として読みました。違う場合は date_order を指定してください。"

# Rows
comment_row:
  en: "passed over as a comment, because of the # at the start."
  ja: "先頭が # のため、コメントとして読み飛ばしました。"
row_with_nothing_read:
  en: "passed over, with nothing in any column that is read."
  ja: "読み込む列がすべて空欄のため、読み飛ばしました。"
short_row:
  en: "fewer cells than the header; the last ones were read as blank."
  ja: "見出しよりセルが少ないため、末尾は空欄としました。"
remark_row:
  en: "passed over as a remark."
  ja: "注記として読み飛ばしました。"

# Columns
unused_columns:
  en: "these columns are not used: {columns}."
  ja: "次の列は使用していません：{columns}。"
header_like:
  en: "'{header}' (is it {column}?)"
  ja: "'{header}'（{column} の誤り？）"
name_it:
  en: "If one should be, name it in {setting}."
  ja: "使用すべき列があれば、{setting} で指定してください。"
defaults:
  en: "For want of a column, every row has {defaults}."
  ja: "該当する列がないため、全行を {defaults} としました。"
column_read_as:
  en: "the column '{header}' was read as {meaning}."
  ja: "列「{header}」は {meaning} として読みました。"
unknown_mark:
  en: "{mark} under '{header}' was read as unknown."
  ja: "列「{header}」の {mark} は不明として読みました。"
numbered_sites:
  en: "there is no name column, so the sites are numbered in order, from Site 1."
  ja: "名称の列がないため、地点には Site 1 から順に番号を付けました。"

# GIS files
converted_places:
  en: "places were converted from {system} to WGS 84."
  ja: "位置は {system} から WGS 84 に変換しました。"
no_projection:
  en: "there is no .prj file, so places were taken as degrees in WGS 84. If they are not, set `crs`."
  ja: ".prj ファイルがないため、位置は WGS 84 の経緯度としました。違う場合は crs を指定してください。"
cut_headers:
  en: "a shapefile cuts names to ten letters, and these were completed: {headers}. Check their units."
  ja: "シェープファイルでは属性名が 10 文字に切られるため、次のように補いました：{headers}。単位を確認してください。"
middle_of_shape:
  en: "drawn as a line, an area or several points, and placed at its middle."
  ja: "線、面または複数の点で描かれているため、その中央に置きました。"
datum_in_title:
  en: "a title names an old datum, but places were taken as WGS 84. If they are in it, set `crs` to {crs}."
  ja: "表題に旧測地系の記載がありますが、位置は WGS 84 としました。旧測地系であれば crs に {crs} を指定してください。"
