// SPDX-License-Identifier: GPL-2.0
/*
 * Lets tests plug devices in and out: binding this driver to a node creates
 * the devices below it, and debugfs applies and removes overlays.
 */

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_platform.h>
#include <linux/platform_device.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "../../sim/sim-compat.h"

static struct dentry *board_dir;

#ifdef CONFIG_OF_OVERLAY
/* Applied overlays, the newest last; tests write one at a time. */
static int board_overlays[8];
static unsigned int board_overlay_count;

static ssize_t board_apply(struct file *file, const char __user *buf,
			   size_t count, loff_t *ppos)
{
	void *blob;
	int id = 0;
	int ret;

	if (board_overlay_count == ARRAY_SIZE(board_overlays))
		return -ENOSPC;

	blob = memdup_user(buf, count);
	if (IS_ERR(blob))
		return PTR_ERR(blob);

#if !SIM_LINUX_SINCE(6, 6)
	ret = of_overlay_fdt_apply(blob, count, &id);
#else
	ret = of_overlay_fdt_apply(blob, count, &id, NULL);
#endif
	kfree(blob);
	if (ret) {
		of_overlay_remove(&id);
		return ret;
	}

	board_overlays[board_overlay_count++] = id;
	return count;
}

static ssize_t board_remove(struct file *file, const char __user *buf,
			    size_t count, loff_t *ppos)
{
	if (!board_overlay_count)
		return -ENOENT;

	return of_overlay_remove(&board_overlays[--board_overlay_count]) ?: count;
}

static const struct file_operations board_apply_fops = {
	.owner = THIS_MODULE,
	.write = board_apply,
};

static const struct file_operations board_remove_fops = {
	.owner = THIS_MODULE,
	.write = board_remove,
};
#endif

static int board_probe(struct platform_device *pdev)
{
	return devm_of_platform_populate(&pdev->dev);
}

/* It matches nothing by itself: tests choose a board with driver_override. */
static struct platform_driver board_driver = {
	.driver.name = "splc-board",
	.probe = board_probe,
};

static int __init board_init(void)
{
	int ret = platform_driver_register(&board_driver);

	if (ret)
		return ret;

	board_dir = debugfs_create_dir("splc-board", NULL);
#ifdef CONFIG_OF_OVERLAY
	debugfs_create_file("apply", 0200, board_dir, NULL, &board_apply_fops);
	debugfs_create_file("remove", 0200, board_dir, NULL, &board_remove_fops);
#endif
	return 0;
}
module_init(board_init);

static void __exit board_exit(void)
{
	debugfs_remove(board_dir);
	platform_driver_unregister(&board_driver);
}
module_exit(board_exit);

MODULE_DESCRIPTION("Pluggable boards for the splc-lcd tests");
MODULE_LICENSE("GPL");
