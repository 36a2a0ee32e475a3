/* fa_call_on_stack for x86-64 and AArch64, which needs nothing of the C library. The frame pointer
 * remembers the old stack, and the CFI lets a debugger walk back to it. */
#if defined __x86_64__ && defined __CET__
#include <cet.h>
#else
#define _CET_ENDBR
#endif

    .text
    .globl  fa_call_on_stack
    .hidden fa_call_on_stack
    .type   fa_call_on_stack, %function
    .p2align 4
fa_call_on_stack:
    .cfi_startproc
#ifdef __x86_64__
    _CET_ENDBR
    push    %rbp
    .cfi_def_cfa_offset 16
    .cfi_offset %rbp, -16
    mov     %rsp, %rbp
    .cfi_def_cfa_register %rbp
    lea     (%rsi, %rdx), %rsp
    call    *%rcx
    leave
    .cfi_def_cfa %rsp, 8
#else
    stp     x29, x30, [sp, -16]!
    .cfi_def_cfa_offset 16
    .cfi_offset x29, -16
    .cfi_offset x30, -8
    mov     x29, sp
    .cfi_def_cfa_register x29
    add     x1, x1, x2
    mov     sp, x1
    blr     x3
    mov     sp, x29
    ldp     x29, x30, [sp], 16
    .cfi_def_cfa sp, 0
    .cfi_restore x29
    .cfi_restore x30
#endif
    ret
    .cfi_endproc
    .size   fa_call_on_stack, . - fa_call_on_stack

    .section .note.GNU-stack, "", %progbits
