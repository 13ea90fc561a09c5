// SPDX-License-Identifier: GPL-2.0
/*
 * Tracking stores through a mapping of the framebuffer.
 *
 * The first store to a memory page faults, and that requests a frame. Each frame
 * unmaps the pages before it reads them, so that the next store faults again.
 *
 * Deferred I/O's own fault handler is not used. It makes a store wait for the
 * transfer in progress, counts its delay in jiffies, and on some kernels tracks
 * only the device node that was opened last.
 */

#include <linux/pagemap.h>
#include <linux/slab.h>

#include "common/compat.h"
#include "fb.h"

/* One mmap(), shared by the VMAs that are split or forked from it. Their file pins @fb. */
struct splc501c_mapping {
	struct list_head link;
	struct splc501c_fb *fb;
	struct address_space *address_space;
	refcount_t vmas;
};

static void splc501c_vm_open(struct vm_area_struct *vma)
{
	struct splc501c_mapping *mapping = vma->vm_private_data;

	refcount_inc(&mapping->vmas);
}

static void splc501c_vm_close(struct vm_area_struct *vma)
{
	struct splc501c_mapping *mapping = vma->vm_private_data;

	if (refcount_dec_and_mutex_lock(&mapping->vmas, &mapping->fb->mappings_lock)) {
		list_del(&mapping->link);
		mutex_unlock(&mapping->fb->mappings_lock);
		kfree(mapping);
	}
}

/* Since there is a page_mkwrite(), a read maps the page read-only and requests nothing. */
static vm_fault_t splc501c_vm_fault(struct vm_fault *vmf)
{
	struct splc501c_mapping *mapping = vmf->vma->vm_private_data;
	struct fb_info *info = mapping->fb->info;

	if (vmf->pgoff >= info->fix.smem_len >> PAGE_SHIFT)
		return VM_FAULT_SIGBUS;

	vmf->page = vmalloc_to_page(info->screen_buffer + (vmf->pgoff << PAGE_SHIFT));
	get_page(vmf->page);
	return 0;
}

/*
 * The page becomes writable only after the request, so an fsync() after any
 * thread's store finds the work queued. The memory manager unlocks the page once it
 * is writable. Returned unlocked, a page without page->mapping would fault for ever.
 */
static vm_fault_t splc501c_vm_page_mkwrite(struct vm_fault *vmf)
{
	struct splc501c_mapping *mapping = vmf->vma->vm_private_data;

	lock_page(vmf->page);
	splc501c_pace_request(&mapping->fb->pace);
	return VM_FAULT_LOCKED;
}

static const struct vm_operations_struct splc501c_vm_ops = {
	.open		= splc501c_vm_open,
	.close		= splc501c_vm_close,
	.fault		= splc501c_vm_fault,
	.page_mkwrite	= splc501c_vm_page_mkwrite,
};

int splc501c_mmap(struct fb_info *info, struct vm_area_struct *vma)
{
	struct splc501c_mapping *mapping = kmalloc(sizeof(*mapping), GFP_KERNEL);
	struct splc501c_fb *fb = info->par;

	if (!mapping)
		return -ENOMEM;

	mapping->fb = fb;
	mapping->address_space = vma->vm_file->f_mapping;
	refcount_set(&mapping->vmas, 1);

	mutex_lock(&fb->mappings_lock);
	list_add(&mapping->link, &fb->mappings);
	mutex_unlock(&fb->mappings_lock);

	vm_flags_set(vma, VM_DONTEXPAND | VM_DONTDUMP);
	vma->vm_private_data = mapping;
	vma->vm_ops = &splc501c_vm_ops;
	return 0;
}

/* After this, each store is either in memory already or requests another frame. */
void splc501c_unmap_pages(struct splc501c_fb *fb)
{
	struct splc501c_mapping *mapping;
	size_t offset;

	/* A fault that requested this frame may not have mapped its page yet; wait for it. */
	for (offset = 0; offset < fb->info->fix.smem_len; offset += PAGE_SIZE) {
		struct page *page = vmalloc_to_page(fb->info->screen_buffer + offset);

		lock_page(page);
		unlock_page(page);
	}

	mutex_lock(&fb->mappings_lock);
	list_for_each_entry(mapping, &fb->mappings, link)
		unmap_mapping_range(mapping->address_space, 0, 0, false);
	mutex_unlock(&fb->mappings_lock);
}
