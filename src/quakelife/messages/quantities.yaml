# The closed forms' parameters, as the subject of vibration.out_of_range.

amplitude: {en: The amplitude, ja: 振幅}
annual_rate: {en: The annual rate, ja: 年発生率}
correlation: {en: The correlation of displacement and velocity, ja: 変位と速度の相関係数}
cov: {en: The c.o.v., ja: 変動係数}
covariance: {en: The covariance, ja: 共分散}
cumulative_plastic_ductility: {en: The cumulative plastic ductility, ja: 累積塑性率}
damage_limit: {en: The damage limit, ja: 損傷の限界値}
damping_ratio: {en: The damping ratio, ja: 減衰定数}
ductility: {en: The ductility, ja: 塑性率}
ductility_deviation: {en: The standard deviation of ductility, ja: 塑性率の標準偏差}
duration: {en: The duration, ja: 継続時間}
duration_in_periods: {en: The duration in periods, ja: 継続時間と周期の比}
envelope: {en: The envelope, ja: 包絡関数}
exceedance: {en: The exceedance, ja: 超過確率}
exponent: {en: The exponent, ja: 指数}
exponent_for_variance: {en: "For the variance, the fatigue exponent", ja: 分散の計算での疲労指数}
fatigue_exponent: {en: The fatigue exponent, ja: 疲労指数}
frequency: {en: The frequency, ja: 振動数}
frequency_times_step: {en: The frequency times damage.time_step_s, ja: 振動数と damage.time_step_s の積}
gumbel_cov: {en: The c.o.v. of a Gumbel law, ja: グンベル分布の変動係数}
hardening_ratio: {en: The hardening ratio, ja: 二次剛性比}
intensity: {en: The intensity, ja: 入力の強度}
level: {en: The level, ja: 閾値}
level_in_deviations: {en: The level in standard deviations, ja: 閾値と標準偏差の比}
loop_area: {en: "The loop's area, rising branch less falling,", ja: 履歴ループの面積}
loop_equivalent_stiffness: {en: The loop's equivalent stiffness, ja: 履歴ループの等価剛性}
loop_force: {en: The loop's force, ja: 履歴ループの復元力}
loop_initial_stiffness: {en: The loop's initial stiffness, ja: 履歴ループの初期剛性}
lower_bound: {en: The lower bound, ja: 下限}
mean: {en: The mean, ja: 平均}
mean_damage: {en: The mean damage, ja: 損傷の平均}
mean_damage_with_variance: {en: "With a variance, the mean damage", ja: 分散がある場合の損傷の平均}
number_of_crossings: {en: The number of crossings, ja: 超過回数}
number_of_passages: {en: The number of passages, ja: 通過回数}
number_of_replicates: {en: The number of replicates, ja: 反復回数}
number_of_years: {en: The number of years, ja: 年数}
parameter: {en: "{name}", ja: "{name} "}
period: {en: The period, ja: 周期}
pga: {en: The PGA, ja: 最大加速度}
plastic_displacement: {en: The plastic displacement, ja: 塑性変位}
plastic_over_yield: {en: The allowed plastic over the yield displacement, ja: 許容塑性変位と降伏変位の比}
predominant_frequency: {en: The predominant frequency, ja: 卓越振動数}
probability: {en: The probability, ja: 確率}
rayleigh_cov: {en: The c.o.v. of a shifted Rayleigh law, ja: 原点をずらしたレイリー分布の変動係数}
renewal_level: {en: "For the renewal approximation, the level", ja: 再生過程近似での閾値}
scale: {en: The scale, ja: 倍率}
slope: {en: The slope, ja: 傾き}
soundness: {en: The soundness, ja: 健全度}
spectral_density: {en: The spectral density, ja: スペクトル密度}
spectrum: {en: The spectrum, ja: スペクトル}
step: {en: The step, ja: 刻み}
step_between_times: {en: The step from one time to the next, ja: 時刻の間隔}
step_for_variance: {en: "For the variance, the time step", ja: 分散の計算での時間刻み}
target_reliability: {en: The target reliability, ja: 目標信頼度}
time: {en: The time, ja: 時刻}
ultimate_ductility: {en: The ultimate ductility, ja: 終局塑性率}
value: {en: The value, ja: 値}
variance: {en: The variance, ja: 分散}
variance_of_damage: {en: The variance of damage, ja: 損傷の分散}
velocity_variance: {en: The velocity variance, ja: 速度の分散}
weibull_cov: {en: The c.o.v. of a Weibull law above its lower bound, ja: ワイブル分布の下限を超える部分の変動係数}
yield_displacement: {en: The yield displacement, ja: 降伏変位}
