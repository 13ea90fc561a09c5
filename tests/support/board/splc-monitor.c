// SPDX-License-Identifier: GPL-2.0
/*
 * Another driver's framebuffer, which can blank and do nothing else. The
 * kernel's own vfb cannot blank, so the backlight core never hears of it.
 */

#include <linux/fb.h>
#include <linux/module.h>

static struct fb_info *monitor;

static int monitor_blank(int mode, struct fb_info *info)
{
	return 0;
}

static const struct fb_ops monitor_ops = {
	.owner		= THIS_MODULE,
	.fb_blank	= monitor_blank,
	.fb_destroy	= framebuffer_release,
};

static int __init monitor_init(void)
{
	int ret;

	monitor = framebuffer_alloc(0, NULL);
	if (!monitor)
		return -ENOMEM;

	monitor->fbops = &monitor_ops;
	strscpy(monitor->fix.id, "monitor", sizeof(monitor->fix.id));

	ret = register_framebuffer(monitor);
	if (ret)
		framebuffer_release(monitor);

	return ret;
}
module_init(monitor_init);

static void __exit monitor_exit(void)
{
	unregister_framebuffer(monitor);
}
module_exit(monitor_exit);

MODULE_DESCRIPTION("A framebuffer that stands for a monitor in tests");
MODULE_LICENSE("GPL");
