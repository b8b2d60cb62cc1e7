# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Completion for ccbctl.

_ccbctl_chips() {
	local chip label

	for chip in /sys/bus/ccb/drivers/*/ccb*-*-*; do
		[ ! -e "$chip" ] || echo "${chip##*/}"
	done
	for label in /sys/class/misc/ccbdisp*/label; do
		[ ! -e "$label" ] || grep . "$label"
	done
}

_ccbctl() {
	local word current=$2 command='' offers=''

	for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
		[[ -n $command || ! $word =~ ^(setup|list|listen|show|say|doctor|detect|map|install|overlays|send|read)$ ]] || command=$word
	done

	case $3:$command:$current in
	--boot:* | --root:*) offers=$(compgen -d -- "$current") ;;
	*:listen:-*) offers=$'--chip\n--json\n--overlay' ;;
	*:listen:*) offers=$(compgen -f -- "$current") ;;
	-o:* | --output:* | *:install:[!-]* | *:install:)
		offers=$(compgen -o plusdirs -f -X '!*.dts' -- "$current")
		;;
	*::-*) offers=$'--help\n--version' ;;
	*::*) offers=$'setup\nlist\nlisten\nshow\nsay\ndoctor\ndetect\nmap\ninstall\noverlays\nsend\nread\nhelp' ;;
	*:list:*) offers=--json ;;
	*:doctor:*) offers=--report ;;
	*:show:-*) offers=$'--svg\n--watch' ;;
	*:map:-*) offers=$'--no-detect\n--output' ;;
	*:say:-*) offers=$'--for\n--help\n--id\n--priority\n--socket' ;;
	*:send:-*) offers=$'--bits\n--bus\n--ce\n--force' ;;
	*:read:-*) offers=$'--bus\n--ce\n--force' ;;
	*:install:-* | *:overlays:-*) offers=$'--boot\n--root' ;;
	*:overlays:*) offers=$'install\nremove' ;;
	*:setup:-*) offers=--output ;;
	*:setup:* | *:show:* | *:map:* | *:detect:*) offers=$(_ccbctl_chips) ;;
	esac

	# Not through compgen -W, which would expand a label.
	COMPREPLY=()
	while IFS= read -r word; do
		[[ -z $word || $word != "$current"* ]] || COMPREPLY+=("$word")
	done <<<"$offers"
}

complete -o filenames -F _ccbctl ccbctl
