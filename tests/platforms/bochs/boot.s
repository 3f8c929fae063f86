# A boot sector that enters long mode, turns on the vector registers, and loads and calls the program.

.intel_syntax noprefix
.code16
    cli
    xor ax, ax
    mov ds, ax
    mov es, ax

    # Open the A20 gate, which hides every second megabyte.
    in al, 0x92
    or al, 2
    out 0x92, al

    # Map the first gigabyte to itself, with three tables from 0x1000 and pages of 2 MiB.
    mov di, 0x1000
    mov cx, 0x1800
    xor ax, ax
    rep stosw
    mov dword ptr [0x1000], 0x2003
    mov dword ptr [0x2000], 0x3003
    mov di, 0x3000
    mov eax, 0x83
    mov cx, 512
next_page:
    mov [di], eax
    add eax, 0x200000
    add di, 8
    loop next_page
    mov eax, 0x1000
    mov cr3, eax

    # Turn on PAE, SSE and XSAVE; then long mode; then paging and protection.
    mov eax, 0x40620
    mov cr4, eax
    mov ecx, 0xC0000080
    rdmsr
    or ax, 0x100
    wrmsr
    lgdt [segments_pointer]
    mov eax, 0x80000013
    mov cr0, eax
    ljmp 8, offset long_mode

.code64
long_mode:
    # Turn on the registers of x87, SSE, AVX and AVX-512.
    xor ecx, ecx
    xor edx, edx
    mov eax, 0xE7
    xsetbv

    # Read the disk's first 4 MiB to 2 MiB, where link.ld puts the program, a sector at a time.
    mov edi, 0x200000
    xor ebx, ebx
next_sector:
    # Six ports take the count, three bytes of the sector's number, the drive, and the command.
    mov rax, 0x20E000000001
    mov ecx, ebx
    shl ecx, 8
    or rax, rcx
    mov dx, 0x1F1
next_port:
    inc dx
    out dx, al
    shr rax, 8
    jnz next_port
wait_for_data:
    in al, dx
    and al, 0x88
    cmp al, 0x08
    jne wait_for_data
    mov dx, 0x1F0
    mov ecx, 256
    rep insw
    inc ebx
    cmp ebx, 8192
    jb next_sector

    # The stack grows down from 32 MiB, where the heap starts.
    mov esp, 0x2000000
    mov eax, 0x200000
    call rax

segments:
    .quad 0, 0x00209A0000000000
segments_pointer:
    .word 15
    .long segments

.org 510
    .word 0xAA55
