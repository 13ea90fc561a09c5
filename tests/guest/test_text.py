# SPDX-License-Identifier: GPL-2.0
"""Text as people type it, through /dev/lcd and the text attribute."""

import errno
import os
import re
import threading
import time
import unicodedata
import unittest

from support.guest.character import CharacterBoard, lcd_write
from support.guest.system import KernelLog

LCD = CharacterBoard(16, 2)
LCD_20X4 = CharacterBoard(20, 4)
LCD_40X2 = CharacterBoard(40, 2)
EUROPEAN = CharacterBoard(16, 2, lcd={'sunplus,charset': 'a02'})
CYRILLIC = CharacterBoard(16, 2, lcd={'sunplus,charset': '002a'})

BOM = '\ufeff'
BACKSLASH = [16, 16, 8, 4, 2, 1, 1, 0]
TILDE = [0, 0, 9, 21, 18, 0, 0, 0]
A_GRAVE = [8, 4, 14, 1, 15, 17, 15, 0]
EURO = [7, 8, 30, 8, 28, 8, 7, 0]
LOCK = [14, 10, 10, 31, 27, 27, 31, 0]
ICONS = '🔋📶🔊🔇🌡💧🔔🔒☁☂❄🔀🔁'
USER_GLYPH = [1, 2, 3, 4, 5, 6, 7, 8]

SENTENCES = {
    'Belarusian': 'У рудога вераб’я\nў сховішчы пад\nфатэлем ляжаць\nзёлкі',
    'Bulgarian': 'Жълтата помпа спря,\nзащото налягането\nбеше твърде ниско',
    'Czech': 'Příliš žluťoučký\nkůň úpěl ďábelské\nódy',
    'Danish': 'Høj vandstand på\nÆrø: åbn lågen\nfør næste døgn',
    'French': 'Où est le cœur de\nl’île ? À côté, près\ndu château, ça gèle',
    'German': 'Öl prüfen, Tür\nschließen: Überlast\nbei 85 °C. Ändern!',
    'Greek': 'Ξεσκεπάζω την\nψυχοφθόρα βδελυγμία.\nΏρα για έλεγχο',
    'Hungarian': 'Árvíztűrő\ntükörfúrógép.\nŐrizd az ÚJ ÜZEMET',
    'Icelandic': 'Þú átt að sjá ýmis\nævintýri í sól og\nsnjó, Ægir og Örn',
    'Latvian': 'Šķūnī žāvē ļoti\nčaklā ģimene\nņiprās zāles',
    'Lithuanian': 'Įjunk šildymą, nes\nčia ūkyje žąsų\nlesyklėlę užpustė',
    'Polish': 'Zażółć gęślą jaźń.\nŁÓDŹ: ŚNIEG I MRÓZ',
    'Portuguese': 'Atenção: às três há\nréguas e põe-se\no avô à saída',
    'Romanian': 'În țară, pâinea și\nsarea așteaptă.\nȘase Țevi',
    'Russian': 'Съешь же ещё этих\nмягких французских\nбулок, да выпей чаю',
    'Serbian': 'Љубазни фењерџија\nчађавог лица хоће\nда ми покаже штос',
    'Spanish': '¿Qué pingüino comió\nmás ñoquis aquí?\n¡Él, según Ángel!',
    'Turkish': 'İçeride ışık söndü,\nyağmur başladı.\nÇÖP ŞİŞ GÜNÜ',
    'Ukrainian': 'Ґанок їхньої хати\nщодня вкриває\nжовтий цвіт яблуні',
}


def decomposed(text):
    return unicodedata.normalize('NFD', text)


def define(slot):
    return f'\x1b[LG{slot}{bytes(USER_GLYPH).hex()};'


class TextCase(unittest.TestCase):
    board = LCD

    def setUp(self):
        self.lcd = self.enterContext(self.board.running())
        self.lcd.show('\f')

    def check(self, text, codes):
        """Both interfaces show text as codes, however it is split up."""
        data = text if isinstance(text, bytes) else text.encode()
        expected = [codes.decode('latin-1'), '']
        self.assertEqual(self.lcd.show(b'\f' + data), expected, data)
        lcd_write('\f')
        for byte in data:
            lcd_write(bytes([byte]))
            time.sleep(0.002)
        self.assertEqual(self.lcd.rows(), expected, data)
        self.lcd.show('\fsomething else')
        self.lcd.set('text', data)
        self.assertEqual(self.lcd.rows(), expected, data)


class Decoding(TextCase):
    def test_degrees(self):
        self.check('30°C', b'30\xdfC')

    def test_a_character_in_the_last_column(self):
        for text, code in ('°', 0xdf), ('→', 0x7e), ('u\u0308', 0xf5), \
                ('😀', 0x3f), ('ガ', 0xb6):
            self.check('x' * 15 + text + 'lost', b'x' * 15 + bytes([code]))

    def test_a_sequence_does_not_disturb_the_cells_after_it(self):
        self.assertEqual(self.lcd.show('abcdef\r😀→'), ['?\x7ecdef', ''])

    def test_bytes_that_are_not_utf8_are_rom_codes(self):
        for data in (b'30\xdfC', b'30\xdf', b'\xe4\xf4\xff', b'\xb1\xb2',
                     b'\xe2\x82x', b'\xc0\xaf', b'\xe0\x80\xaf',
                     b'\xed\xa0\x80', b'\xf4\x90\x80\x80', b'\xf0\x9f\x98'):
            self.check(data, data)

    def test_a_control_character_ends_a_sequence(self):
        self.assertEqual(self.lcd.show(b'\xc2\n\xb0'), ['\xc2', '\xb0'])

    def test_either_normal_form_with_or_without_a_bom(self):
        for text in 'Grüße', decomposed('Grüße'):
            self.check(text, b'Gr\xf5\xe2e')
            self.check(BOM + text, b'Gr\xf5\xe2e')

    def test_typographic_punctuation(self):
        self.check('“a” ‘b’ –—\u00a0c…', b'"a" \'b\' -- c...')

    def test_the_rest_of_the_rom(self):
        self.check('αβεμµσρ√¢£ñöθ∞', bytes.fromhex('e0e2e3e4e4e5e6e8ecedeeef'
                                                   'f2f3'))
        self.check('\u03a9\u2126Σπ千万円÷█¥←·',
                   bytes.fromhex('f4f4f6f7fafbfcfdff5c7fa5'))

    def test_katakana(self):
        for text in 'ガパン', decomposed('ガパン'), 'ｶﾞﾊﾟﾝ', 'がぱん':
            self.check(text + '!', b'\xb6\xde\xca\xdf\xdd!')

    def test_what_cannot_be_drawn(self):
        self.check('Hạ Long 中 ∉', b'Ha Long ? ?')
        self.check(decomposed('Hạ Long 中 ∉'), b'Ha Long ? ?')

    def test_raw_passes_everything(self):
        self.lcd.set('charset', 'raw\n')
        self.assertEqual(self.lcd.get('charset'), 'raw')
        self.check('C:\\ ~°', b'C:\\ ~\xc2\xb0')


class European(TextCase):
    board = EUROPEAN

    def test_the_rom(self):
        self.assertEqual(self.lcd.get('charset'), 'a02')
        for text in 'Grüße \\~°éЙДА', decomposed('Grüße \\~°éЙДА'):
            self.check(text, b'Gr\xfc\xdfe \\~\xb0\xe9\x85\x81A')

    def test_changing_the_rom_redraws(self):
        self.lcd.show('5€ ü')
        self.assertEqual(self.lcd.dots(1, 0), EURO)
        self.lcd.set('charset', 'a00')
        self.assertEqual(self.lcd.rows()[0][3], '\xf5')


class Sunplus(TextCase):
    board = CYRILLIC

    def test_the_cyrillic_rom(self):
        self.assertEqual(self.lcd.get('charset'), '002a')
        for text in 'БДЖ Привет, ёж й', decomposed('БДЖ Привет, ёж й'):
            self.check(text, b'\xa0\xe0\xa3 \xa8p\xb8\xb3e\xbf, \xb5\xb6 \xb9')

    def test_the_cyrillic_rom_lacks_some_of_ascii(self):
        lcd_write('\\~{|}')
        self.assertEqual([self.lcd.dots(x, 0) for x in (0, 1, 3)],
                         [BACKSLASH, TILDE, [4] * 7 + [0]])

    def test_the_european_rom(self):
        self.lcd.set('charset', '003a')
        self.check('äéü°\\~ Δλ½→', b'\x84\x82\x81\xb2\\~ \xd5\xe9\xb5\xc7')
        lcd_write(b'\f\x84 \xb2')
        self.assertEqual(self.lcd.get('text'), 'ä °\n')

    def test_the_manuals_four_codes_tell_the_roms_apart(self):
        for charset, shown in (('a00', 'ｱ ｲ α µ'), ('a02', '± ² à ä'),
                               ('002a', 'Я б Д ф'), ('003a', '¨ ° β ζ')):
            self.lcd.set('charset', charset)
            self.check(b'\261 \262 \340 \344', b'\xb1 \xb2 \xe0 \xe4')
            self.assertEqual(self.lcd.get('row0'), shown)


class Languages(TextCase):
    board = LCD_20X4

    def test_no_letter_is_lost_on_any_rom(self):
        for charset in 'a00', 'a02', '002a', '003a':
            self.lcd.set('charset', charset)
            for language, text in SENTENCES.items():
                with self.subTest(charset=charset, language=language):
                    text += '\n' * (3 - text.count('\n'))
                    self.lcd.set('text', text)
                    self.assertEqual(
                        re.sub('[^\n ?]', 'x', '\n'.join(self.lcd.rows())),
                        re.sub('[^\n ?]', 'x', text))


class Glyphs(TextCase):
    def test_what_the_rom_lacks_is_drawn(self):
        lcd_write('C:\\tmp ~ à 5€')
        self.assertEqual([self.lcd.dots(x, 0) for x in (2, 7, 9, 12)],
                         [BACKSLASH, TILDE, A_GRAVE, EURO])

    def test_every_latin1_letter_has_a_shape_of_its_own(self):
        letters = [chr(code) for code in range(0xc0, 0x100)
                   if chr(code).isalpha()]
        shapes = set()
        for start in range(0, len(letters), 8):
            self.lcd.set('text', ''.join(letters[start:start + 8]))
            state = self.lcd.settle()
            for code in state.glass[0][:len(letters[start:start + 8])]:
                self.assertTrue(code < 8 or code >= 0xe0, hex(code))
                shapes.add(code if code > 8 else
                           tuple(state.cgram[code * 8:code * 8 + 8]))
        self.assertEqual(len(shapes), len(letters))

    def test_bar_graphs(self):
        self.lcd.set('text', '▁▂▃▄▅▆▇')
        for x in range(7):
            self.assertEqual(self.lcd.dots(x, 0),
                             [0] * (7 - x) + [31] * (x + 1))
        self.lcd.set('text', '▏▎▍▌▋▊▉')
        self.assertEqual([self.lcd.dots(x, 0) for x in range(7)],
                         [[row] * 8 for row in (16, 16, 24, 28, 28, 30, 30)])

    def test_slots_are_shared_and_reused(self):
        rows = self.lcd.show('à' * 16 + '\náâãåèéê')
        self.assertEqual(len(set(rows[0])), 1)
        self.assertEqual(set(rows[0] + rows[1]), set(map(chr, range(8))))
        self.lcd.show('\f€')
        self.assertEqual(self.lcd.dots(0, 0), EURO)

    def test_without_a_slot_the_base_letter_until_one_is_free(self):
        self.assertEqual(self.lcd.show('áâãåèéêë\nÇà')[1], 'Ca')
        self.lcd.show('\x1b[H        ')
        self.assertEqual(self.lcd.dots(1, 1), A_GRAVE)

    def test_a_users_slot_is_theirs_and_its_glyph_moves(self):
        slot = ord(self.lcd.show('€')[0])
        lcd_write(define(slot) + chr(slot))
        self.assertEqual([self.lcd.dots(x, 0) for x in (0, 1)],
                         [EURO, USER_GLYPH])

    def test_a_glyph_that_is_not_shown_lends_its_slot(self):
        lcd_write(''.join(map(define, range(8))))
        for start in '\f', '\x1b[LI':
            lcd_write(start + 'C:\\ ~')
            self.assertEqual([self.lcd.dots(x, 0) for x in (2, 4)],
                             [BACKSLASH, TILDE])

        lcd_write(self.lcd.rows()[0][2])
        self.assertEqual([self.lcd.dots(x, 0) for x in (2, 4, 5)],
                         [BACKSLASH, TILDE, USER_GLYPH])
        self.lcd.set('text', 'plain')
        self.assertEqual(self.lcd.settle().cgram, USER_GLYPH * 8)

    def test_no_slot_is_left(self):
        shown = ''.join(map(chr, range(8)))
        self.assertEqual(self.lcd.show('àЖ€½▂▇\n' + shown),
                         ['a*E/_\xff', shown])

    def test_look_alikes_take_no_slot(self):
        self.check('АВС аео ΚΟΤ \u212a∑', b'ABC aeo KOT K\xf6')

    def test_equal_bitmaps_share_a_slot(self):
        row = self.lcd.show('▉▊ ГΓ ёë')[0]
        self.assertEqual([len(set(pair)) for pair in row.split(' ')], [1] * 3)
        self.assertEqual(sum(code < '\x08' for code in set(row)), 3)

    def test_words_and_signs_are_drawn(self):
        for text, plain in (('Привет', '.p..e.'), ('Δt 5℃', '.t 5.'),
                            ('½ ©', '. .'),
                            ('⏵⏸ x² H₂O ┌─┐', '.. x. H.O ...')):
            self.lcd.set('text', text)
            self.assertEqual(re.sub('[\0-\7]', '.', self.lcd.rows()[0]), plain)

    def test_icons_have_glyphs_of_their_own_and_fallbacks(self):
        shapes = set()
        for icon in ICONS:
            self.lcd.set('text', icon + '\ufe0f.')
            self.assertEqual(self.lcd.rows()[0][1:], '.')
            self.assertEqual(self.lcd.get('row0'), icon + '.')
            shapes.add(tuple(self.lcd.dots(0, 0)))
        self.assertEqual(len(shapes), len(ICONS))
        lcd_write('\f🔒')
        self.assertEqual(self.lcd.dots(0, 0), LOCK)

        # The user's glyphs take every slot.
        self.lcd.set('text', ICONS + '\n' + ''.join(
            chr(0xe000 + slot) for slot in range(8)))
        self.assertEqual(self.lcd.rows()[0], 'BY<xTH!L-T*X@')

    def test_a_bar_outranks_accents(self):
        self.assertEqual(self.lcd.show('àáâãåèéê\n▄▄▄')[0].count('?'), 0)
        self.assertEqual(self.lcd.dots(2, 1), [0] * 4 + [31] * 4)

    def test_a_block_without_a_slot_is_the_nearest_there_is(self):
        self.lcd.set('text', '▀▐░▒▚▞▄▌' * 2 + '\n▅▋▇')
        self.assertEqual([self.lcd.dots(x, 1) for x in (0, 1)],
                         [[0] * 4 + [31] * 4, [28] * 8])
        self.assertEqual(self.lcd.rows()[1][2], '\xff')

    def test_the_large_font_has_four_slots(self):
        rows = self.lcd.show('\x1b[Ln\x1b[LF€àáâã')
        self.assertEqual(self.lcd.dots(0, 0), EURO + [0] * 3)
        self.assertEqual(self.lcd.dots(1, 0), A_GRAVE + [0] * 3)
        self.assertEqual(rows[0][4], 'a')
        lcd_write('\x1b[LN\x1b[Lf')


class Attribute(TextCase):
    def test_files_as_people_save_them(self):
        for text in ('one 1\ntwo', 'one 1\ntwo\n', 'one 1\r\ntwo\r\n',
                     'one 1\rtwo\r', 'one\t1\ntwo', BOM + 'one 1\ntwo\n',
                     'one 1\ntwo\nthree\nfour\n'):
            with self.subTest(text):
                self.lcd.set('text', 'x' * 16 + '\n' + 'y' * 16)
                self.lcd.set('text', text)
                self.assertEqual(self.lcd.rows(), ['one 1', 'two'])
                self.assertEqual(self.lcd.get('text'), 'one 1\ntwo')

    def test_long_rows_are_cut(self):
        self.lcd.set('text', 'ab' * 2000 + '\nnext')
        self.assertEqual(self.lcd.rows(), ['ab' * 8, 'next'])

    def test_control_bytes_are_never_commands(self):
        self.lcd.set('text', 'a\x1b[Ldb\fc\bd\0e\x7f\x85f\x1b[2J')
        self.assertEqual(self.lcd.rows(), ['a[Ldbcdef[2J', ''])

    def test_refusals_name_the_cause_and_keep_the_screen(self):
        self.lcd.set('text', 'kept')
        for data, number, message in (
                (b'x' * 4096, errno.EFBIG, 'at most 4095 bytes'),
                (b'x' * 100000, errno.EFBIG, 'at most 4095 bytes'),
                ('hi'.encode('utf-16'), errno.EILSEQ, 'not UTF-16'),
                ((BOM + 'hi').encode('utf-16-be'), errno.EILSEQ, 'UTF-16'),
                ('hi'.encode('utf-32'), errno.EILSEQ, 'UTF-32')):
            log = KernelLog()
            with self.assertRaises(OSError) as caught:
                self.lcd.set('text', data)
            self.assertEqual(caught.exception.errno, number)
            self.assertTrue(log.matching(message))
            self.assertEqual(self.lcd.rows(), ['kept', ''])

    def test_reads_back_as_utf8(self):
        self.lcd.set('text', decomposed('Grüße 5€ 😀\nガス \\~'))
        self.assertEqual(self.lcd.get('text'), 'Grüße 5€ 😀\nガス \\~')
        lcd_write(b'\f30\xdfC \xb1\0\x80')
        self.assertEqual(self.lcd.get('text'), '30°C ｱ\ue000\ufffd\n')

    def test_undoes_the_shift_and_keeps_the_position(self):
        lcd_write('ab\x1b[LL')
        self.lcd.set('text', '12345')
        self.assertEqual(self.lcd.show('X'), ['12X45', ''])

    def test_is_atomic_for_many_writers(self):
        screens = [f'{letter * 16}\n{letter * 16}' for letter in 'ABCD']
        seen = set()

        def writer(screen):
            descriptor = os.open(self.lcd.device / 'text', os.O_WRONLY)
            for count in range(40):
                os.write(descriptor, screen.encode())
                seen.add(self.lcd.get('text'))
                time.sleep(0.0002 * (count % 5))
            os.close(descriptor)

        threads = [threading.Thread(target=writer, args=[screen])
                   for screen in screens]
        for thread in threads:
            thread.start()
        for thread in threads:
            thread.join()
        self.assertEqual(seen, set(screens))
        self.assertEqual('\n'.join(self.lcd.rows()), self.lcd.get('text'))


class NormalForms(TextCase):
    board = LCD_40X2

    def test_composes_as_python_does(self):
        blocks = [*range(0xc0, 0x250), *range(0x386, 0x500),
                  *range(0x1e00, 0x2000), *range(0x2190, 0x2300),
                  *range(0x3041, 0x30ff)]
        letters = [letter for letter in map(chr, blocks)
                   if unicodedata.is_normalized('NFC', letter) and
                   decomposed(letter) != letter]
        self.assertGreater(len(letters), 800)
        for start in range(0, len(letters), 20):
            row = ''.join(letters[start:start + 20])
            self.lcd.set('text', row + '\n' + decomposed(row))
            self.assertEqual(self.lcd.get('text'), row + '\n' + row)
            self.assertEqual(*self.lcd.rows())
