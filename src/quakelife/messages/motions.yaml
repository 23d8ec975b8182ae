# Records, and the motions that are made from them.

vertical:
  en: "left out of the motions, as vertical."
  ja: "上下動成分のため、地震動には用いていません。"
borehole:
  en: "left out of the motions, as recorded in a borehole."
  ja: "地中観測の記録のため、地震動には用いていません。"
no_vertical_named:
  en: "none of three components is named as vertical, so all are used. If one is vertical, name it UD."
  ja: "3 成分のどれにも上下動を示す名前がないため、すべて用いました。上下動成分があれば、その名前を UD にしてください。"
own_waveform:
  en: "The study sets the waveform of {ground} ground, so all its motions have that one spectrum and duration, and PGA alone sizes them. That overstates the damage from small earthquakes. Leave the sites' ground blank to use their own spectra."
  ja: "{ground:name}地盤の波形が指定されているため、地震動はすべて同じスペクトルと継続時間をもち、強さは最大加速度だけで決まります。小さな地震による損傷は過大になります。各地点のスペクトルを用いるには、ground を空欄にしてください。"
few_records:
  en: "The records of {ground} ground fall {counts} into the classes of duration, which part at {ends} s. A class with none takes the nearest class's. Give each {least} or more, or the damage of its earthquakes may be far off."
  ja: "{ground:name}地盤の記録波の数は、継続時間の区分（境界は {ends} 秒）ごとに {counts} です。記録のない区分には最も近い区分のものを用います。各区分に {least} 波以上ないと、損傷が大きくずれるおそれがあります。"
