# shellcheck shell=sh
# A file that fandc replaces keeps all but its contents.

# set_acl FILE access|default: lets user 1234 read and write it, and its group nothing.
set_acl() {
    needs python3
    python3 - "$@" << 'END' || skip 'needs a file system with ACLs and attributes'
import os, struct, sys
entries = [(1, 7, -1), (2, 6, 1234), (4, 0, -1), (16, 6, -1), (32, 0, -1)]
acl = struct.pack("<I", 2) + b"".join(struct.pack("<HHi", *entry) for entry in entries)
os.setxattr(sys.argv[1], "system.posix_acl_" + sys.argv[2], acl)
os.setxattr(sys.argv[1], "user.colour", b"green")
END
}

describe() {
    python3 - "$1" << 'END'
import os, sys
status = os.stat(sys.argv[1])
print(status.st_uid, status.st_gid, oct(status.st_mode))
print([(name, os.getxattr(sys.argv[1], name)) for name in sorted(os.listxattr(sys.argv[1]))])
END
}

# keeps FILE ARGUMENT...
keeps() {
    file=$1
    shift
    describe "$file" > before
    fandc "$@"
    describe "$file" > after
    expect_same before after
}

test_a_formatted_file_keeps_its_owner_and_attributes() {
    write a.fa '1+1'
    set_acl a.fa access
    if [ "$(id -u)" -eq 0 ]; then chown 1234:1235 a.fa || skip 'cannot give a file away'; fi
    keeps a.fa --format a.fa
    expect_lines a.fa '1 + 1'
}

test_only_a_new_file_gets_the_acl_of_its_folder() {
    write folder/a.fa '1+1'
    set_acl folder default
    keeps folder/a.fa --format folder/a.fa
    fandc --emit-c folder/a.fa -o folder/a.c
    describe folder/a.c > new
    expect_text new posix_acl_access
}

test_a_file_that_cannot_be_imitated_is_written_over() {
    needs setpriv
    write a.fa '1     +     1'
    chmod 666 a.fa
    set -- setpriv --bounding-set -chown --inh-caps -chown
    if ! chown 1234 a.fa || ! "$@" true; then skip 'needs the superuser'; fi
    "$@" "$FANDC" --format a.fa
    expect_lines a.fa '1 + 1'
    prints a.fa find a.fa -user 1234 -perm 666
    expect_files a.fa
}

test_an_output_keeps_its_attributes() {
    write a.fa 1
    write a.c old
    set_acl a.c access
    keeps a.c --emit-c a.fa -o a.c
    expect_text a.c fandc.h
}

test_an_executable_keeps_its_readers_and_no_privilege() {
    write a.fa 1
    write a old
    chmod 4640 a
    fandc -O0 a.fa
    prints a find a -perm 750
}
