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

# unpack_packages ARCHITECTURE SUITE_SUFFIX APT_ARGUMENT...: unpacks Debian packages into ./root, from the
# mirror that this machine uses. It keeps its own package lists, so the machine's packages stay as they are.
unpack_packages() {
    local architecture=$1 suffix=$2 codename mirror options
    codename=$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)
    # shellcheck disable=SC2016  # $(REPO_URI) is apt's own syntax.
    mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' "Codename: $codename" | sed -n 1p)
    mkdir -p apt/{lists,archives}/partial
    touch apt/status
    echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg]" \
        "${mirror:?apt knows no Debian mirror; run apt-get update} $codename$suffix main" >apt/sources.list
    options=(-qq -o Dir::Etc::SourceList="$PWD/apt/sources.list" -o Dir::Etc::SourceParts=-
        -o Dir::State::Lists="$PWD/apt/lists" -o Dir::State::Status="$PWD/apt/status" -o Dir::Cache="$PWD/apt"
        -o APT::Architecture="$architecture" -o APT::Architectures="$architecture"
        -o APT::Sandbox::User="$(id -un)" -o Debug::NoLocking=true)
    apt-get "${options[@]}" --error-on=any update
    (cd apt/archives && apt-get "${options[@]}" "${@:3}")
    find apt/archives -name '*.deb' -print0 | xargs -0 -I{} dpkg -x {} root
    rm -r apt
}

# Prints a folder for PKG_CONFIG_PATH that has libgpiod 2, which can't be installed beside Debian 12's 1.6.
gpiod2_pkgconfig() {
    local folder
    folder=$(cached gpiod2 unpack_gpiod2)
    echo "$folder/pkgconfig"
}

unpack_gpiod2() {
    unpack_packages "$(dpkg --print-architecture)" -backports download libgpiod-dev libgpiod3
    mkdir pkgconfig
    sed "s|^prefix=|&$PWD/root|" root/usr/lib/*/pkgconfig/libgpiod.pc >pkgconfig/libgpiod.pc
}
