# shellcheck shell=bash
# Things that the slow test suites download or make once, outside the checkout.
shopt -s inherit_errexit
export LCDFB_CACHE=${LCDFB_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/lcdfb}

# cached NAME COMMAND...: prints the folder NAME, after COMMAND has filled it where it is new.
cached() (
    set -e
    folder=$LCDFB_CACHE/$1
    mkdir -p "$(dirname "$folder")"
    exec 9>"$folder.lock"
    flock 9
    if [ ! -e "$folder/.complete" ]; then
        rm -rf "$folder"
        mkdir "$folder"
        cd "$folder"
        "${@:2}" >&2
        touch .complete
    fi
    echo "$folder"
)

# Prints a folder for PKG_CONFIG_PATH that has libgpiod 2, which can't be installed beside Debian 12's 1.6.
gpiod2_pkgconfig() {
    local folder
    folder=$(cached gpiod2 unpack_gpiod2)
    echo "$folder/pkgconfig"
}

# It keeps its own package lists, so the machine's packages stay as they are.
unpack_gpiod2() {
    local codename mirror options
    codename=$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)
    mirror=$(debian_mirror)
    mkdir -p apt/lists/partial
    touch apt/status
    echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg]" \
        "${mirror:?apt knows no Debian mirror; run apt-get update} $codename-backports main" >apt/sources.list
    options=(-qq -o Dir::Etc::SourceList="$PWD/apt/sources.list" -o Dir::Etc::SourceParts=-
        -o Dir::State::Lists="$PWD/apt/lists" -o Dir::State::Status="$PWD/apt/status" -o Dir::Cache="$PWD/apt"
        -o APT::Sandbox::User="$(id -un)" -o Debug::NoLocking=true)
    apt-get "${options[@]}" --error-on=any update
    apt-get "${options[@]}" download libgpiod-dev libgpiod3
    printf '%s\0' ./*.deb | xargs -0 -I{} dpkg -x {} root
    rm -r apt ./*.deb
    mkdir pkgconfig
    sed "s|^prefix=|&$PWD/root|" root/usr/lib/*/pkgconfig/libgpiod.pc >pkgconfig/libgpiod.pc
}
