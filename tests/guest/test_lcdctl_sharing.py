# SPDX-License-Identifier: GPL-2.0
"""Programs that share a display: lcdctl's --row and --hold."""

import signal
import time

from support.guest.character import CharacterBoard, lcd_write
from support.guest.graphic import GraphicBoard
from support.guest.lcdctl import USER, LcdctlCase, pbm_frames, stage
from support.guest.system import wait_for

__all__ = ['stage']
KERNELS = '6.12', 'newest'

TEXT = CharacterBoard(20, 4)
GRAPHIC = GraphicBoard(backlight=True)

OLD = ['zero', 'one', 'two', 'three']
ALERT = ['ALERT', '', '', '']
LONG = 'abcdefghijklmnopqrstuv'


class CharacterCase(LcdctlCase):
    def setUp(self):
        self.display = self.enterContext(TEXT.running())
        self.display.set('text', '\n'.join(OLD))

    def wait_for_rows(self, rows):
        wait_for(lambda: self.display.get('text').split('\n') == rows,
                 step=0.05)
        self.assertEqual(self.display.rows(), rows)

    def alert(self, seconds=60, *words, rows=ALERT):
        process = self.start('text', '--hold', seconds, *words, 'ALERT')
        self.wait_for_rows(rows)
        return process

    def stop(self, process):
        process.terminate()
        self.assertEqual((process.wait(), process.stderr.read()), (0, ''))


class Rows(CharacterCase):
    def test_text_wraps_within_its_rows(self):
        self.succeeds('text', '--row', '1-2', LONG)
        self.assertEqual(self.display.rows(),
                         ['zero', LONG[:20], 'uv', 'three'])
        self.fails('cut to fit 20x1', 'text', '-r3', LONG, status=0)
        self.assertEqual(self.display.rows()[2:], ['uv', LONG[:20]])

    def test_follow_scrolls_within_its_rows(self):
        self.succeeds('text', '-f', '-r', '1-2', input=b'a\nb\nc\n')
        self.assertEqual(self.display.rows(), ['zero', 'b', 'c', 'three'])

    def test_a_marquee_and_a_status_page_leave_another_row_alone(self):
        marquee = self.start('text', '-r0', '-m', LONG)
        status = self.start('status', '-r2-3', '-t1', 'page')
        wait_for(lambda: self.display.get('row2') == 'page')
        self.display.set('row1', 'mine')
        wait_for(lambda: self.display.get('row0').startswith('i'), step=0.1)
        self.stop(marquee)
        self.assertEqual(self.display.rows(), [LONG[:20], 'mine', 'page', ''])
        self.stop(status)
        self.assertEqual(self.display.rows(), [LONG[:20], 'mine', '', ''])


class Alerts(CharacterCase):
    def test_text_and_light_come_back_after_the_time(self):
        self.display.set('backlight', 0)
        alert = self.alert(3)
        time.sleep(2)
        self.assertEqual(self.display.rows(), ALERT)
        self.assertTrue(self.display.state.backlight)
        self.assertEqual(alert.wait(), 0)
        self.assertEqual(self.display.rows(), OLD)
        self.assertFalse(self.display.state.backlight)

    def test_the_light_does_not_time_out_meanwhile(self):
        self.display.set('backlight_timeout_ms', 1000)
        alert = self.alert()
        time.sleep(3)
        self.assertTrue(self.display.state.backlight)
        self.stop(alert)
        self.assertEqual(self.display.rows(), OLD)
        time.sleep(2)
        self.assertFalse(self.display.state.backlight)

    def test_nor_between_the_steps_of_a_slow_marquee(self):
        self.display.set('backlight_timeout_ms', 1000)
        self.start('text', '-H60', '-m', '--step', 5000, LONG)
        self.wait_for_rows([LONG[:20], '', '', ''])
        time.sleep(3)
        self.assertTrue(self.display.state.backlight)
        self.assertEqual(self.display.rows()[0], LONG[:20])

    def test_a_flash_of_the_light_is_not_made_to_last(self):
        self.display.set('backlight', 0)
        lcd_write('\x1b[L*')
        self.stop(self.alert())
        wait_for(lambda: not self.display.state.backlight, 6, 0.1)

    def test_what_others_write_meanwhile_stays(self):
        for write, rows in (
                (lambda: self.display.set('row2', 'new'),
                 ['zero', 'one', 'new', 'three']),
                (lambda: self.display.set('text', 'ALERT'), ALERT),
                (lambda: lcd_write('\fnew'), ['new', '', '', ''])):
            self.display.set('text', '\n'.join(OLD))
            alert = self.alert()
            write()
            self.stop(alert)
            self.assertEqual(self.display.rows(), rows)

    def test_a_light_that_is_switched_on_meanwhile_stays_on(self):
        self.display.set('backlight', 0)
        alert = self.alert()
        self.display.set('backlight', 1)
        self.stop(alert)
        self.assertEqual(self.display.rows(), OLD)
        self.assertTrue(self.display.state.backlight)

    def test_it_scrolls_in_its_own_row(self):
        alert = self.start('text', '-H', 3, '-r1', '-m', LONG)
        wait_for(lambda: self.display.get('row1').startswith('b'))
        self.display.set('row3', 'new')
        wait_for(lambda: self.display.get('row1').startswith('e'))
        self.assertEqual(alert.wait(), 0)
        self.assertEqual(self.display.rows(), [*OLD[:3], 'new'])

    def test_alerts_take_turns(self):
        first = self.alert()
        second = self.start('text', '--hold', 2, 'second')
        time.sleep(3)
        self.assertEqual(self.display.rows(), ALERT)
        self.stop(first)
        self.wait_for_rows(['second', '', '', ''])
        self.assertEqual(second.wait(), 0)
        self.assertEqual(self.display.rows(), OLD)

    def test_glyphs_and_rom_codes_come_back(self):
        self.display.set('glyph0', '1f' * 8)
        for charset, text in (('a00', '\ue000 30°C ガ'.encode()),
                              ('raw', b'\0 30\xdfC \xb6\xde')):
            self.display.set('charset', charset)
            self.display.set('text', text)
            self.stop(self.alert())
            self.assertEqual(self.display.rows()[0][1:], ' 30\xdfC \xb6\xde')
            self.assertEqual(list(self.display.dots(0, 0)), [0x1f] * 8)

    def test_failures_name_their_cause(self):
        self.fails('join the group video', 'text', '-H1', 'a', **USER)
        self.assertEqual(self.display.rows(), OLD)
        alert = self.alert(2)
        self.display.unbind()
        self.assertEqual(alert.wait(), 1)
        self.assertIn(self.display.device.name, alert.stderr.read())


class Pausing(CharacterCase):
    def test_status_pauses_and_redraws(self):
        page = ['page', '', '', '']
        # The second never updates by itself while the test runs.
        for interval, ending in (1, signal.SIGTERM), (3600, signal.SIGKILL):
            status = self.start('status', '-t', interval, 'page')
            self.wait_for_rows(page)
            alert = self.alert()
            time.sleep(2)
            self.assertEqual(self.display.rows(), ALERT)
            alert.send_signal(ending)
            self.wait_for_rows(page)
            self.stop(status)

    def test_a_single_status_page_waits_for_the_end(self):
        alert = self.alert()
        status = self.start('status', '--once', 'page')
        time.sleep(2)
        self.assertEqual(self.display.rows(), ALERT)
        self.stop(alert)
        self.assertEqual(status.wait(), 0)
        self.assertEqual(self.display.rows(), ['page', '', '', ''])

    def test_status_ends_without_wiping_an_alert(self):
        status = self.start('status', 'page')
        self.wait_for_rows(['page', '', '', ''])
        self.alert()
        self.stop(status)
        self.assertEqual(self.display.rows(), ALERT)

    def test_a_marquee_goes_on_from_where_it_was(self):
        self.start('text', '--marquee', '--step', 1000, LONG)
        wait_for(lambda: self.display.get('row0').startswith('b'))
        alert = self.alert()
        time.sleep(5)
        self.assertEqual(self.display.rows(), ALERT)
        alert.kill()
        wait_for(lambda: self.display.get('row0') != 'ALERT')
        self.assertIn(self.display.get('row0')[0], 'bc')
        wait_for(lambda: self.display.get('row0').startswith('d'), step=0.1)

    def test_follow_redraws_without_new_input(self):
        follow = self.start('text', '--follow')
        print('first', file=follow.stdin, flush=True)
        self.wait_for_rows(['first', '', '', ''])
        self.alert().kill()
        self.wait_for_rows(['first', '', '', ''])

    def test_follow_keeps_reading_and_shows_its_last_lines_afterwards(self):
        alert = self.alert()
        follow = self.start('text', '--follow')
        # More than a pipe holds
        follow.stdin.write('old line\n' * 8000 + 'a\nb\nc\nd\n')
        follow.stdin.close()
        time.sleep(1)
        self.assertEqual(self.display.rows(), ALERT)
        self.stop(alert)
        self.assertEqual(follow.wait(), 0)
        self.assertEqual(self.display.rows(), list('abcd'))


class Graphic(LcdctlCase):
    def setUp(self):
        self.display = self.enterContext(GRAPHIC.running())

    def alert(self):
        process = self.start('text', '--hold', 60, 'ALERT')
        self.wait_for_text('ALERT')
        return process

    def wait_for_text(self, text):
        pixels, = pbm_frames(self.succeeds('text', '-p132x65', text))
        wait_for(lambda: self.display.dots() == pixels)

    def test_the_light_and_the_frame_come_back_greys_included(self):
        self.display.set('backlight', 0)
        frame = bytes(i % 251 for i in range(132 * 65))
        with self.display.open(8):
            self.display.node.write_bytes(frame)
            before = self.display.dots()
            alert = self.alert()
            self.assertTrue(self.display.lit)
            alert.terminate()
            self.assertEqual(alert.wait(), 0)
            self.assertEqual(self.display.dots(), before)
            self.assertEqual(self.display.node.read_bytes(), frame)
            self.assertFalse(self.display.lit)

    def test_what_another_program_draws_meanwhile_stays(self):
        alert = self.alert()
        self.succeeds('text', 'new')
        alert.terminate()
        self.assertEqual(alert.wait(), 0)
        self.wait_for_text('new')

    def test_a_paused_program_redraws_after_a_killed_alert(self):
        follow = self.start('text', '--follow')
        alert = self.alert()
        print('line', file=follow.stdin, flush=True)
        time.sleep(1)
        self.wait_for_text('ALERT')
        alert.kill()
        self.wait_for_text('line')

    def test_status_pauses_and_redraws(self):
        self.start('status', '-t1', 'page')
        self.wait_for_text('page')
        alert = self.alert()
        time.sleep(2)
        self.wait_for_text('ALERT')
        alert.kill()
        self.wait_for_text('page')

    def test_rows_are_refused(self):
        self.fails('--row needs a character display', 'text', '-r0', 'a')
