// SPDX-License-Identifier: GPL-2.0
/*
 * Lets a test apply and remove device tree overlays through debugfs, since the
 * Pi's configfs interface is not in mainline. For the emulated Pi only.
 */
#include <linux/cleanup.h>
#include <linux/debugfs.h>
#include <linux/device.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/of.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/version.h>

/* Before 6.6 an overlay cannot be given a base node. */
#if KERNEL_VERSION(LINUX_VERSION_MAJOR, LINUX_VERSION_PATCHLEVEL, 0) < KERNEL_VERSION(6, 6, 0)
#define apply_overlay(fdt, size, id)	of_overlay_fdt_apply(fdt, size, id)
#else
#define apply_overlay(fdt, size, id)	of_overlay_fdt_apply(fdt, size, id, NULL)
#endif

static struct dentry *directory;

/* The applied overlays, oldest first; @lock guards @ids and @depth. */
static DEFINE_MUTEX(lock);
static int ids[64];
static unsigned int depth;

/* One write() is one whole overlay. */
static ssize_t apply_write(struct file *file, const char __user *buf, size_t size, loff_t *pos)
{
	void *fdt = memdup_user(buf, size);
	int ret = -ENOSPC;

	if (IS_ERR(fdt))
		return PTR_ERR(fdt);

	guard(mutex)(&lock);
	if (depth < ARRAY_SIZE(ids)) {
		ret = apply_overlay(fdt, size, &ids[depth]);
		if (ret)
			of_overlay_remove(&ids[depth]);	/* it may be half applied */
		else
			depth++;
	}
	kfree(fdt);

	return ret ?: size;
}

/* Any write() removes the newest overlay. */
static ssize_t remove_write(struct file *file, const char __user *buf, size_t size, loff_t *pos)
{
	int ret;

	/* A probe that is still queued, such as a regulator's, would hold on to its node. */
	wait_for_device_probe();

	guard(mutex)(&lock);
	if (!depth)
		return -ENOENT;

	ret = of_overlay_remove(&ids[depth - 1]);
	if (!ids[depth - 1])
		depth--;

	return ret ?: size;
}

/* What the kernel will add to the phandles of the next overlay's nodes. */
static int phandle_offset_get(void *data, u64 *offset)
{
	struct device_node *node = NULL;
	phandle highest = 0;

	while ((node = of_find_all_nodes(node)))
		highest = max(highest, node->phandle);
	*offset = highest + 1;

	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(phandle_offset_fops, phandle_offset_get, NULL, "%llu\n");

static const struct file_operations apply_fops = {
	.owner = THIS_MODULE,
	.write = apply_write,
};

static const struct file_operations remove_fops = {
	.owner = THIS_MODULE,
	.write = remove_write,
};

static int __init rig_overlay_init(void)
{
	directory = debugfs_create_dir("overlay", NULL);
	debugfs_create_file("apply", 0200, directory, NULL, &apply_fops);
	debugfs_create_file("remove", 0200, directory, NULL, &remove_fops);
	debugfs_create_file_unsafe("phandle_offset", 0400, directory, NULL, &phandle_offset_fops);

	return 0;
}
module_init(rig_overlay_init);

static void __exit rig_overlay_exit(void)
{
	debugfs_remove(directory);
	while (depth)
		of_overlay_remove(&ids[--depth]);
}
module_exit(rig_overlay_exit);

MODULE_DESCRIPTION("Run-time device tree overlays for the auxlcd tests");
MODULE_LICENSE("GPL");
