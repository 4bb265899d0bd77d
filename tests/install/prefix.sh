#!/bin/bash
# Checks each part of an installation, wherever it now lies: prefix.sh PREFIX
set -euo pipefail
prefix=$(realpath "$1")
libdir=$(dirname "$(find "$prefix" -name libmstc.so)")
job=$prefix/share/doc/gdal_mstc/sample_rasters/site.mstc
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

fail() {
    echo "$prefix: $1" >&2
    exit 1
}

# Names that begin with one underscore and a small letter, or with two, are the linker's.
exports() {
    nm --dynamic --defined-only "$1" | awk '$3 !~ /^_[_a-z]/ { print $3 }'
}

check_libraries() {
    local name symbol
    for name in mstc mstc_gdal; do
        [[ $(objdump -p "$libdir/lib$name.so") =~ SONAME\ +lib$name\.so\.[0-9]+ ]] || fail "lib$name has no soname."
        for symbol in $(exports "$libdir/lib$name.so"); do
            grep -qw -- "$symbol" "$prefix/include/$name.h" || fail "$symbol is exported, but is not in $name.h."
        done
    done
    [[ $(exports "$libdir/gdalplugins/ogr_MSTC.so") == RegisterOGRMSTC ]] ||
        fail "the driver must export RegisterOGRMSTC and nothing else."
}

check_planning() {
    "$prefix/bin/gdal_mstc" -q -effort 0 "$job" plan.gpkg
    GDAL_DRIVER_PATH=$libdir/gdalplugins ogrinfo -ro -q "$job" -oo EFFORT=0 >layers.txt
    grep -q robot_01 layers.txt || fail "the driver gives no robot_01."
}

check_python() {
    PYTHONPATH=$prefix/lib/python3/dist-packages python3 -B -c \
        'import mstc, sys; assert mstc.plan(sys.argv[1], effort=0).__geo_interface__["features"]' "$job"
}

# Prints what bash offers for the word $2 after the word $1.
offered() {
    _gdal_mstc gdal_mstc "$2" "$1"
    echo "${COMPREPLY[*]}"
}

check_descriptions() {
    local page=$prefix/share/man/man1/gdal_mstc.1 options option
    [[ -z $(groff -man -ww -z "$page" 2>&1) ]] || fail "groff warns about the man page."
    groff -man -Tascii -P-cbou "$page" >page.txt
    # shellcheck source=/dev/null
    . "$prefix/share/bash-completion/completions/gdal_mstc"
    options=$("$prefix/bin/gdal_mstc" --help | grep -Eo '^  -[-a-z_]+')
    for option in $options; do
        grep -Eq -- "^ +$option\b" page.txt || fail "the man page lacks $option."
        [[ " $(offered gdal_mstc -) " == *" $option "* ]] || fail "the completion lacks $option."
    done
    [[ $(offered -method m) == 'mstc-nb mstc-bo mfc' ]] || fail "-method's choices are not completed."
    [[ -z $(offered -robots '') ]] || fail "something is offered for a number."
}

check_libraries
check_planning
check_python
check_descriptions
[[ -s $prefix/share/qgis/python/plugins/gdal_mstc/metadata.txt ]] || fail "the QGIS plugin is missing."
