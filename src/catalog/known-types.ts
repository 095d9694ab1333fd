import type { ResourceTypeDescription } from './description.js';

type Details = Omit<ResourceTypeDescription, 'name' | 'attributes'>;

function type(name: string, attributes: string, details?: Details): ResourceTypeDescription {
  return { name, attributes: attributes.trim().split(/\s+/), ...details };
}

/** A path without its trailing slashes, unless it is a root. */
const PATH_TITLE = [{ pattern: '(?m)\\A(/|.+:/|.*[^/])/*\\z', attributes: ['path'] }];

export const SSH_KEY_TITLES = [
  { pattern: '\\A(.*?)@(.*)\\z', attributes: ['name', 'type'] },
  { pattern: '\\A(.*)\\z', attributes: ['name'] },
] as const;

/** Puppet's own types, which no module can replace. */
export function coreTypes(): ResourceTypeDescription[] {
  return [
    type(
      'exec',
      `command creates cwd environment group logoutput onlyif path provider refresh refreshonly returns timeout tries
      try_sleep umask unless user`,
      { namevars: ['command'], isomorphic: false },
    ),
    type(
      'file',
      `path ensure backup checksum checksum_value content ctime force group ignore links max_files mode mtime owner
      provider purge recurse recurselimit replace selinux_ignore_defaults selrange selrole seltype seluser show_diff
      source source_permissions sourceselect staging_location target type validate_cmd validate_replacement`,
      { namevars: ['path'], titlePatterns: PATH_TITLE },
    ),
    type('filebucket', 'name path port server'),
    type(
      'group',
      `name ensure allowdupe attribute_membership attributes auth_membership forcelocal gid ia_load_module members
      provider system`,
    ),
    type('notify', 'name message withpath'),
    type(
      'package',
      `name command provider ensure adminfile allow_virtual allowcdrom category configfiles description enable_only flavor
      install_only install_options instance mark package_settings platform reinstall_on_refresh responsefile root source
      status uninstall_options vendor`,
      { namevars: ['command', 'name', 'provider'], titlePatterns: [{ pattern: '(?m)(.*)', attributes: ['name'] }] },
    ),
    type('resources', 'name purge unless_system_user unless_uid'),
    type('schedule', 'name period periodmatch range repeat weekday'),
    type(
      'service',
      `name ensure binary control enable flags hasrestart hasstatus logonaccount logonpassword manifest path pattern
      provider restart start status stop timeout`,
    ),
    type('stage', 'name'),
    type('tidy', 'path age matches max_files recurse rmdirs size type', { namevars: ['path'], isomorphic: false }),
    type(
      'user',
      `name ensure allowdupe attribute_membership attributes auth_membership auths comment expiry forcelocal gid groups
      home ia_load_module iterations key_membership keys loginclass managehome membership password password_max_age
      password_min_age password_warn_days profile_membership profiles project provider purge_ssh_keys role_membership
      roles salt shell system uid`,
    ),
  ];
}

/** The types of stdlib, and of the modules that Puppet's packages bundle. A module on the path takes their place. */
export function bundledTypes(): ResourceTypeDescription[] {
  return [
    type('anchor', 'name'),
    type(
      'file_line',
      `name ensure after append_on_no_match encoding line match match_for_absence multiple path provider replace
      replace_all_matches_not_matching_line`,
    ),
    type('augeas', 'name changes context force incl lens load_path onlyif provider returns root show_diff type_check'),
    type('cron', 'name ensure command environment hour minute month monthday provider special target user weekday'),
    type('host', 'name ensure comment host_aliases ip provider target'),
    type('mount', 'name ensure atboot blockdevice device dump fstype options pass provider remounts target'),
    type('selboolean', 'name persistent provider value'),
    type('selmodule', 'name ensure provider selmoduledir selmodulepath syncversion'),
    type('ssh_authorized_key', 'name ensure drop_privileges key options provider target type user'),
    type('sshkey', 'name type ensure host_aliases key provider target', {
      namevars: ['name', 'type'],
      titlePatterns: SSH_KEY_TITLES,
    }),
    { name: 'yumrepo' },
  ];
}
