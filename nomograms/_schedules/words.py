"""The words of a heading, in English or Chinese, each brought to one English word."""

import re
from typing import NamedTuple

# The first of each group stands for the rest. A word that is missing here can only raise a doubt.
_GLOSSARY = """
width breadth wide 宽度 宽, depth deep 深度 深, height 高度 高, thickness thick thk 厚度 厚,
length 长度 长, span 跨度 跨距 跨, radius 半径, diameter dia 直径, cover 保护层, spacing 间距,
size sizes dimension dimensions dims geometry 尺寸, effective eff 有效, distance dist 距离,
centre center centres centers centroid 中心 重心 合力点, total overall full gross 总 全 全部,
clear nominal net 净, flange 翼缘, web rib stem 腹板 腹 肋, area 截面积 面积 用量 量,
unsupported free, main longitudinal vertical 纵向 纵 主, stirrup stirrups link links 箍,
steel steel's bar bars rebar rebars reinforcement reinforcing reinf reinft rft 钢筋 配筋 筋,
face faces side 侧 边, each one 每 单, provided prov used existing adopted 实配,
required req reqd 所需 需要, calculated computed 计算, min minimum 最小, max maximum peak 最大,
top upper 上部 顶部 上 顶, bottom bot btm lower 下部 底部 下 底, ratio percentage 率 比,
modular mod 弹性模量 弹性模数 弹模, concrete conc 混凝土 砼, stress stresses 应力, strength 强度,
allowable allow permissible perm permitted limit 容许 允许 许用, grade class 等级 标号, yield 屈服,
material materials properties 材料, moment moments mom 弯矩 力矩, bending flexural 弯曲,
load loads loading actions 荷载 荷重 载荷, force forces thrust 内力 力, axial direct 轴向 轴心 轴,
shear 剪, torsion torsional torque 扭矩, uniform uniformly udl distributed 均布,
applied acting external 作用, factored ultimate uls 设计值, design 设计,
service serviceability working unfactored sls characteristic 标准值 标准 使用 工作,
dead dl self 恒载 恒, live ll imposed 活载 活, wind seismic 风 地震,
capacity resistance resisting cracking 承载 抵抗, weight mass volume vol 重量 体积,
compression compressive comp 受压 抗压 压力 压, tension tensile tens uplift 受拉 抗拉 拉力 拉,
sagging sag msag mpos, hogging hog mhog mneg, positive pos +ve + 正, negative neg -ve - 负,
midspan mid 跨中, support supports supp cantilever cant 支座 悬臂, left right 左 右,
node joint jt end 节点 端, beam beams girder 梁 桁, slab 板,
column columns col wall pier pile 柱 墙 桩,
member element elem frame 构件 单元 杆件, section sectional cross 截面 断面,
of the in at for to from due and is value values actual input inputs data given analysis results
的 为 值 实际, station location level elevation chainage position 标高 位置,
label no id mark name case type ref combination combo remark remarks note notes
编号 序号 号 工况 备注, floor storey story grid block
"""
_MEANINGS = {word: group.split()[0] for group in _GLOSSARY.split(",") for word in group.split()}
_SIMPLIFIED = str.maketrans(
    "寬長徑護層間計總淨緣積鋼縱側邊單實際頂彈數應強許級標號彎載內軸佈準設恆風體壓負懸樑牆樁構桿斷節點為編況備註離",
    "宽长径护层间计总净缘积钢纵侧边单实际顶弹数应强许级标号弯载内轴布准设恒风体压负悬梁墙桩构杆断节点为编况备注离",
)
_HAN = "\u3400-\u9fff"
_CHINESE = "|".join(sorted((w for w in _MEANINGS if not w.isascii()), key=len, reverse=True))
_WORD = re.compile(
    rf"{_CHINESE}|(?:(?!{_CHINESE})[{_HAN}])+|[-+](?:[vV][eE]\b)?|[^-+\s_,、:;=.()\[\]【】{_HAN}]+"
)
# A hyphen or a plus between two words, or before a number, is no sign. ElemStation is two words.
_JOINT = re.compile(r"(?<=\w)[-+](?![vV][eE]\b)(?=\w)| [-+] (?=\w)|--+|[-+](?=\d)")
_DEAD_AND_LIVE = re.compile(r"(?i)\b(?:DL?|dead) ?\+ ?(?:LL?|live)\b|恒载?\+活载?")
_HUMP = re.compile(r"(?<=[a-z]{2})(?=[A-Z][a-z]{2})")


class Word(NamedTuple):
    spelling: str
    meaning: str  # the spelling in small letters, if the word is not known

    @property
    def is_known(self) -> bool:
        return self.meaning in _MEANINGS


def words_in(text: str) -> list[Word]:
    text = _DEAD_AND_LIVE.sub(" total ", text)
    text = _HUMP.sub(" ", _JOINT.sub(" and ", text))
    words = []
    for match in _WORD.finditer(text.translate(_SIMPLIFIED)):
        small = match[0].lower()
        words.append(Word(text[match.start() : match.end()], _MEANINGS.get(small, small)))
    return words


def meanings_in(text: str) -> set[str]:
    return {word.meaning for word in words_in(text)}
