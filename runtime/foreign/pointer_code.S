/* The machine code behind a function pointer, for x86-64 and AArch64.
 *
 * Each pointer is a copy of fa_pointer_pattern, which finds its slot at a fixed distance and jumps
 * to fa_pointer_hub. That saves the registers which may hold arguments, asks fa_pointer_called
 * where to go, and goes there as if C had called that function itself. */
#include "pointer.h"

#ifdef HAS_POINTER_CODE

#if defined __x86_64__ && defined __CET__
#include <cet.h>
#else
#define _CET_ENDBR
#endif

    .section .rodata
    .globl  fa_pointer_pattern
    .hidden fa_pointer_pattern
    .p2align 4
fa_pointer_pattern:
.Lpattern:
#ifdef __x86_64__
    _CET_ENDBR
    lea     .Lpattern + POINTER_CODE_BYTES(%rip), %r11
    jmp     *(%r11)
#else
    adr     x17, .Lpattern + POINTER_CODE_BYTES
    ldr     x16, [x17]
    br      x16
#endif
    .org    .Lpattern + POINTER_BYTES

    .text
    .globl  fa_pointer_hub
    .hidden fa_pointer_hub
    .type   fa_pointer_hub, %function
    .p2align 4
fa_pointer_hub:
    .cfi_startproc
#ifdef __x86_64__
    _CET_ENDBR
    .irp    register, rdi, rsi, rdx, rcx, r8, r9
    push    %\register
    .cfi_adjust_cfa_offset 8
    .endr
    sub     $72, %rsp
    .cfi_adjust_cfa_offset 72
    .irp    number, 0, 1, 2, 3, 4, 5, 6, 7
    movsd   %xmm\number, 8 * \number(%rsp)
    .endr
    mov     %r11, %rdi
    call    fa_pointer_called
    .irp    number, 0, 1, 2, 3, 4, 5, 6, 7
    movsd   8 * \number(%rsp), %xmm\number
    .endr
    add     $72, %rsp
    .cfi_adjust_cfa_offset -72
    .irp    register, r9, r8, rcx, rdx, rsi, rdi
    pop     %\register
    .cfi_adjust_cfa_offset -8
    .endr
    jmp     *%rax
#else
    stp     x29, x30, [sp, -144]!
    .cfi_def_cfa_offset 144
    .cfi_offset x29, -144
    .cfi_offset x30, -136
    mov     x29, sp
    .irp    number, 0, 1, 2, 3, 4, 5, 6, 7
    str     x\number, [sp, 16 + 8 * \number]
    str     d\number, [sp, 80 + 8 * \number]
    .endr
    mov     x0, x17
    bl      fa_pointer_called
    mov     x16, x0
    .irp    number, 0, 1, 2, 3, 4, 5, 6, 7
    ldr     x\number, [sp, 16 + 8 * \number]
    ldr     d\number, [sp, 80 + 8 * \number]
    .endr
    ldp     x29, x30, [sp], 144
    .cfi_def_cfa_offset 0
    .cfi_restore x29
    .cfi_restore x30
    br      x16
#endif
    .cfi_endproc
    .size   fa_pointer_hub, . - fa_pointer_hub

#endif

#ifdef __ELF__
    .section .note.GNU-stack, "", %progbits
#endif
