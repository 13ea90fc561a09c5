// SPDX-License-Identifier: GPL-2.0
/*
 * How Unicode characters relate to each other, whatever the ROM.
 */

#include "charset.h"

/*
 * Unicode's canonical compositions with the marks U+0300 to U+036F and the
 * kana voicing marks: bases[n] followed by the mark is composed[n].
 */
static const struct splc780d_composition {
	u32 mark;
	const wchar_t *bases;
	const wchar_t *composed;
} splc780d_compositions[] = {
	{ 0x0300,
	  L"AEIOUaeiouÜüNnЕИеиĒēŌōWwÂâ",
	  L"ÀÈÌÒÙàèìòùǛǜǸǹЀЍѐѝḔḕṐṑẀẁẦầ" },
	{ 0x0300,
	  L"ĂăÊêÔôƠơƯưYyἀἁἈἉἐἑἘἙἠἡἨἩἰἱ",
	  L"ẰằỀềỒồỜờỪừỲỳἂἃἊἋἒἓἚἛἢἣἪἫἲἳ" },
	{ 0x0300,
	  L"ἸἹὀὁὈὉὐὑὙὠὡὨὩαεηιουωΑΕΗ᾿ϊΙ",
	  L"ἺἻὂὃὊὋὒὓὛὢὣὪὫὰὲὴὶὸὺὼᾺῈῊ῍ῒῚ" },
	{ 0x0300, L"῾ϋΥ¨ΟΩ", L"῝ῢῪ῭ῸῺ" },
	{ 0x0301,
	  L"AEIOUYaeiouyCcLlNnRrSsZzÜü",
	  L"ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚśŹźǗǘ" },
	{ 0x0301,
	  L"GgÅåÆæØø¨ΑΕΗΙΟΥΩϊαεηιϋουωϒ",
	  L"ǴǵǺǻǼǽǾǿ΅ΆΈΉΊΌΎΏΐάέήίΰόύώϓ" },
	{ 0x0301,
	  L"ГКгкÇçĒēÏïKkMmÕõŌōPpŨũWwÂâ",
	  L"ЃЌѓќḈḉḖḗḮḯḰḱḾḿṌṍṒṓṔṕṸṹẂẃẤấ" },
	{ 0x0301,
	  L"ĂăÊêÔôƠơƯưἀἁἈἉἐἑἘἙἠἡἨἩἰἱἸἹ",
	  L"ẮắẾếỐốỚớỨứἄἅἌἍἔἕἜἝἤἥἬἭἴἵἼἽ" },
	{ 0x0301,
	  L"ὀὁὈὉὐὑὙὠὡὨὩ᾿῾",
	  L"ὄὅὌὍὔὕὝὤὥὬὭ῎῞" },
	{ 0x0302,
	  L"AEIOUaeiouCcGgHhJjSsWwYyZz",
	  L"ÂÊÎÔÛâêîôûĈĉĜĝĤĥĴĵŜŝŴŵŶŷẐẑ" },
	{ 0x0302, L"ẠạẸẹỌọ", L"ẬậỆệỘộ" },
	{ 0x0303,
	  L"ANOanoIiUuVvÂâĂăEeÊêÔôƠơƯư",
	  L"ÃÑÕãñõĨĩŨũṼṽẪẫẴẵẼẽỄễỖỗỠỡỮữ" },
	{ 0x0303, L"Yy", L"Ỹỹ" },
	{ 0x0304,
	  L"AaEeIiOoUuÜüÄäȦȧÆæǪǫÖöÕõȮȯ",
	  L"ĀāĒēĪīŌōŪūǕǖǞǟǠǡǢǣǬǭȪȫȬȭȰȱ" },
	{ 0x0304,
	  L"YyИиУуGgḶḷṚṛαΑιΙυΥ",
	  L"ȲȳӢӣӮӯḠḡḸḹṜṝᾱᾹῑῙῡῩ" },
	{ 0x0306,
	  L"AaEeGgIiOoUuУИиуЖжАаЕеȨȩẠạ",
	  L"ĂăĔĕĞğĬĭŎŏŬŭЎЙйўӁӂӐӑӖӗḜḝẶặ" },
	{ 0x0306, L"αΑιΙυΥ", L"ᾰᾸῐῘῠῨ" },
	{ 0x0307,
	  L"CcEeGgIZzAaOoBbDdFfHhMmNnP",
	  L"ĊċĖėĠġİŻżȦȧȮȯḂḃḊḋḞḟḢḣṀṁṄṅṖ" },
	{ 0x0307,
	  L"pRrSsŚśŠšṢṣTtWwXxYyſ",
	  L"ṗṘṙṠṡṤṥṦṧṨṩṪṫẆẇẊẋẎẏẛ" },
	{ 0x0308,
	  L"AEIOUaeiouyYΙΥιυϒЕІеіАаӘәЖ",
	  L"ÄËÏÖÜäëïöüÿŸΪΫϊϋϔЁЇёїӒӓӚӛӜ" },
	{ 0x0308,
	  L"жЗзИиОоӨөЭэУуЧчЫыHhÕõŪūWwX",
	  L"ӝӞӟӤӥӦӧӪӫӬӭӰӱӴӵӸӹḦḧṎṏṺṻẄẅẌ" },
	{ 0x0308, L"xt", L"ẍẗ" },
	{ 0x0309,
	  L"AaÂâĂăEeÊêIiOoÔôƠơUuƯưYy",
	  L"ẢảẨẩẲẳẺẻỂểỈỉỎỏỔổỞởỦủỬửỶỷ" },
	{ 0x030a, L"AaUuwy", L"ÅåŮůẘẙ" },
	{ 0x030b, L"OoUuУу", L"ŐőŰűӲӳ" },
	{ 0x030c,
	  L"CcDdEeLlNnRrSsTtZzAaIiOoUu",
	  L"ČčĎďĚěĽľŇňŘřŠšŤťŽžǍǎǏǐǑǒǓǔ" },
	{ 0x030c, L"ÜüGgKkƷʒjHh", L"ǙǚǦǧǨǩǮǯǰȞȟ" },
	{ 0x030f, L"AaEeIiOoRrUuѴѵ", L"ȀȁȄȅȈȉȌȍȐȑȔȕѶѷ" },
	{ 0x0311, L"AaEeIiOoRrUu", L"ȂȃȆȇȊȋȎȏȒȓȖȗ" },
	{ 0x0313,
	  L"αΑεΕηΗιΙοΟυωΩρ",
	  L"ἀἈἐἘἠἨἰἸὀὈὐὠὨῤ" },
	{ 0x0314,
	  L"αΑεΕηΗιΙοΟυΥωΩρΡ",
	  L"ἁἉἑἙἡἩἱἹὁὉὑὙὡὩῥῬ" },
	{ 0x031b, L"OoUu", L"ƠơƯư" },
	{ 0x0323,
	  L"BbDdHhKkLlMmNnRrSsTtVvWwZz",
	  L"ḄḅḌḍḤḥḲḳḶḷṂṃṆṇṚṛṢṣṬṭṾṿẈẉẒẓ" },
	{ 0x0323,
	  L"AaEeIiOoƠơUuƯưYy",
	  L"ẠạẸẹỊịỌọỢợỤụỰựỴỵ" },
	{ 0x0324, L"Uu", L"Ṳṳ" },
	{ 0x0325, L"Aa", L"Ḁḁ" },
	{ 0x0326, L"SsTt", L"ȘșȚț" },
	{ 0x0327,
	  L"CcGgKkLlNnRrSsTtEeDdHh",
	  L"ÇçĢģĶķĻļŅņŖŗŞşŢţȨȩḐḑḨḩ" },
	{ 0x0328, L"AaEeIiUuOo", L"ĄąĘęĮįŲųǪǫ" },
	{ 0x032d, L"DdEeLlNnTtUu", L"ḒḓḘḙḼḽṊṋṰṱṶṷ" },
	{ 0x032e, L"Hh", L"Ḫḫ" },
	{ 0x0330, L"EeIiUu", L"ḚḛḬḭṴṵ" },
	{ 0x0331,
	  L"BbDdKkLlNnRrTtZzh",
	  L"ḆḇḎḏḴḵḺḻṈṉṞṟṮṯẔẕẖ" },
	{ 0x0338,
	  L"←→↔⇐⇔⇒∃∈∋∣∥∼≃≅≈=≡≍<>≤≥≲≳≶≷",
	  L"↚↛↮⇍⇎⇏∄∉∌∤∦≁≄≇≉≠≢≭≮≯≰≱≴≵≸≹" },
	{ 0x0338,
	  L"≺≻⊂⊃⊆⊇⊢⊨⊩⊫≼≽⊑⊒⊲⊳⊴⊵",
	  L"⊀⊁⊄⊅⊈⊉⊬⊭⊮⊯⋠⋡⋢⋣⋪⋫⋬⋭" },
	{ 0x0342,
	  L"ἀἁἈἉἠἡἨἩἰἱἸἹὐὑὙὠὡὨὩα¨η᾿ιϊ῾",
	  L"ἆἇἎἏἦἧἮἯἶἷἾἿὖὗὟὦὧὮὯᾶ῁ῆ῏ῖῗ῟" },
	{ 0x0342, L"υϋω", L"ῦῧῶ" },
	{ 0x0345,
	  L"ἀἁἂἃἄἅἆἇἈἉἊἋἌἍἎἏἠἡἢἣἤἥἦἧἨἩ",
	  L"ᾀᾁᾂᾃᾄᾅᾆᾇᾈᾉᾊᾋᾌᾍᾎᾏᾐᾑᾒᾓᾔᾕᾖᾗᾘᾙ" },
	{ 0x0345,
	  L"ἪἫἬἭἮἯὠὡὢὣὤὥὦὧὨὩὪὫὬὭὮὯὰαάᾶ",
	  L"ᾚᾛᾜᾝᾞᾟᾠᾡᾢᾣᾤᾥᾦᾧᾨᾩᾪᾫᾬᾭᾮᾯᾲᾳᾴᾷ" },
	{ 0x0345,
	  L"ΑὴηήῆΗὼωώῶΩ",
	  L"ᾼῂῃῄῇῌῲῳῴῷῼ" },
	{ 0x3099,
	  L"かきくけこさしすせそたちつてとはひふへほうゝカキクケ",
	  L"がぎぐげござじずぜぞだぢづでどばびぶべぼゔゞガギグゲ" },
	{ 0x3099,
	  L"コサシスセソタチツテトハヒフヘホウワヰヱヲヽ",
	  L"ゴザジズゼゾダヂヅデドバビブベボヴヷヸヹヺヾ" },
	{ 0x309a,
	  L"はひふへほハヒフヘホ",
	  L"ぱぴぷぺぽパピプペポ" },
	{ }
};

/* Homoglyphs look the same in 5x8 pixels: chars[n] is shown as shown_as[n]. */
static const struct splc780d_homoglyphs {
	const wchar_t *chars;
	const wchar_t *shown_as;
} splc780d_homoglyphs[] = {
	/* Cyrillic */
	{ L"АВЕКМНОРСТХЬЅІЈаеорсухѕіј",
	  L"ABEKMHOPCTXbSIJaeopcyxsij" },
	{ L"ГПФкфЁёЇїЀѐћ",
	  L"ΓΠΦκφËëÏïÈèħ" },
	/* Greek, with its question mark and raised dot */
	{ L"ΑΒΕΖΗΙΚΜΝΟΡΤΥΧνοΆΈΊΌΎΪΫό\x37e\x387",
	  L"ABEZHIKMNOPTYXvoÁÉÍÓÝÏŸó;·" },
	/* The ohm, kelvin and angstrom signs, and others that are letters */
	{ L"\x2126\x212a\x212bµ∆∑∏∅⌀Đĸ×",
	  L"ΩKÅμΔΣΠØØÐκx" },
	{ L"•∙⋅˚¯∼╱╲╳↲⏎",
	  L"···°▔~/\\X↵↵" },
	{ L"⇐⇑⇒⇓⇔⬅⬆➡⬇⟲⟳►▸⏵◄◂⏴▴⏶▾⏷",
	  L"←↑→↓↔←↑→↓↺↻▶▶▶◀◀◀▲▲▼▼" },
	{ L"⏹◼⏺⬤◯☐◻♦❤⭐✔✅❌✘✕✖♬⏳",
	  L"■■●●○□□◆♥★✓✓✗✗✗✗♫⌛" },
	{ }
};

/* Capitals, each with its small letter, that are no fixed distance apart */
static const wchar_t *const splc780d_case_pairs =
	L"ÆæÐðØøÞþĐđĦħĲĳĿŀŁłŊŋŒœŦŧƏəҐґ";

/* Accents, controls and format characters: none of them takes a cell. */
bool splc780d_is_zero_width(u32 ch)
{
	switch (ch) {
	case 0x0080 ... 0x009f:	/* controls */
	case 0x00ad:		/* soft hyphen */
	case 0x0300 ... 0x036f:	/* accents */
	case 0x1160 ... 0x11ff:	/* the rest of a Hangul syllable */
	case 0x200b ... 0x200f:	/* joiners, direction marks */
	case 0x202a ... 0x202e:
	case 0x2060 ... 0x206f:
	case 0xfe00 ... 0xfe0f:	/* variation selectors */
	case 0xfeff:		/* byte-order mark */
		return true;
	default:
		return false;
	}
}

/* Return @base with @mark on it, or 0 if Unicode has no such character. */
u32 splc780d_compose(u32 base, u32 mark)
{
	const struct splc780d_composition *c;

	for (c = splc780d_compositions; c->mark; c++) {
		int i = c->mark == mark ? splc780d_find(c->bases, base) : -1;

		if (i >= 0)
			return c->composed[i];
	}

	return 0;
}

/* Return @ch without its last mark, or 0 if it has none. */
u32 splc780d_decompose(u32 ch, u32 *mark)
{
	const struct splc780d_composition *c;

	for (c = splc780d_compositions; c->mark; c++) {
		int i = splc780d_find(c->composed, ch);

		if (i >= 0) {
			*mark = c->mark;
			return c->bases[i];
		}
	}

	return 0;
}

/* Return the homoglyph under which the ROMs and the font list @ch; mostly that is @ch. */
u32 splc780d_homoglyph(u32 ch)
{
	const struct splc780d_homoglyphs *row;

	for (row = splc780d_homoglyphs; row->chars; row++) {
		int i = splc780d_find(row->chars, ch);

		if (i >= 0)
			return row->shown_as[i];
	}

	return ch;
}

static u32 splc780d_other_plain_case(u32 ch)
{
	int i;

	switch (ch) {
	case 'A' ... 'Z':
	case 0x0391 ... 0x03a1:	/* Greek */
	case 0x03a3 ... 0x03a9:
	case 0x0410 ... 0x042f:	/* Russian */
		return ch + 0x20;
	case 'a' ... 'z':
	case 0x03b1 ... 0x03bb:	/* not mu, or micro would become mega */
	case 0x03bd ... 0x03c1:
	case 0x03c3 ... 0x03c9:
	case 0x0430 ... 0x044f:
		return ch - 0x20;
	case 0x0400 ... 0x040f:	/* other Cyrillic */
		return ch + 0x50;
	case 0x0450 ... 0x045f:
		return ch - 0x50;
	}

	i = splc780d_find(splc780d_case_pairs, ch);
	return i < 0 ? 0 : splc780d_case_pairs[i ^ 1];
}

/* Return the capital of a small letter or the reverse, or 0. */
u32 splc780d_other_case(u32 ch)
{
	u32 other = splc780d_other_plain_case(ch);
	u32 base, mark;

	if (other)
		return other;

	base = splc780d_decompose(ch, &mark);
	return base ? splc780d_compose(splc780d_other_plain_case(base), mark) : 0;
}
