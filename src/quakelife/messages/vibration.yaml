# Why a closed form gives no estimate. The names of its parameters are in quantities.yaml.

no_estimate:
  en: "{structure} on {ground} ground has no {method} estimate."
  ja: "{ground:name}地盤の{structure:name}には、{method:name}の理論解を適用できません。"
out_of_range:
  en: "{quantity} is {value}; it must be {rules}."
  ja: "{quantity}が {value} で、適用範囲（{rules}）の外です。"
finite:
  en: "finite"
  ja: "有限"
above:
  en: "{rules} and above {bound:g}"
  ja: "{rules}、{bound:g} 超"
at_least:
  en: "{rules} and at least {bound:g}"
  ja: "{rules}、{bound:g} 以上"
below:
  en: "{rules} and below {bound:g}"
  ja: "{rules}、{bound:g} 未満"
at_most:
  en: "{rules} and at most {bound:g}"
  ja: "{rules}、{bound:g} 以下"
points:
  en: "The number of points is {points}; use a power of two."
  ja: "点の数が {points} です。2 のべき乗にしてください。"
density_too_high:
  en: "A spectral density of {density:g} drives the ductility beyond {limit:g}. It is nondimensional: see Minai eq. 116."
  ja: "スペクトル密度 {density:g} では、塑性率が {limit:g} を超えます。この密度は無次元量です（南井の式 116）。"
no_critical_level:
  en: "No noise level s₀ from {low:g} to {high:g} has a critical duration of {duration:g} s. Check the period, the duration and the target."
  ja: "入力レベル s₀ が {low:g}〜{high:g} の範囲では、限界継続時間が {duration:g} 秒になりません。周期、継続時間、目標値を確認してください。"
not_symmetric:
  en: "The covariance must be a symmetric 3 × 3 matrix."
  ja: "共分散は 3 × 3 の対称行列でなければなりません。"
not_positive_definite:
  en: "The covariance must be positive definite (Minai eq. 57)."
  ja: "共分散は正定値でなければなりません（南井の式 57）。"
no_density:
  en: "A fixed value has no density. Use the distribution function."
  ja: "確定値には確率密度がありません。分布関数を用いてください。"
