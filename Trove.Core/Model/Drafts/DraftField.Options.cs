using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Trove.Core.Fields;

namespace Trove.Core.Model.Drafts;

// The options of a choice. A nested choice has groups (group is null), and a list of options in each of them.
public sealed partial class DraftField
{
    private const string TreeKey = "hierarchy_options";

    private static readonly string[] OptionKeys = ["options", "dropdown-items", "multiselect-items"];

    /// <summary>Each stored option that has a new name, however many edits it took to get there.</summary>
    [JsonIgnore]
    public IEnumerable<KeyValuePair<string, string>> RenamedOptions =>
        OptionNames.Where(option => option.Key != option.Value && (IsNested || Reads(OptionKeys[0])));

    /// <summary>From an option as items hold it to its name in the draft.</summary>
    [JsonInclude]
    internal Dictionary<string, string> OptionNames { get; init; } = [];

    private bool IsNested => Reads(TreeKey);

    private JsonObject Tree => Settings[TreeKey] as JsonObject ?? [];

    public IReadOnlyList<string> Options(string? group = null) =>
        !IsNested ? Build().Options
        : group is null ? [.. Tree.Select(entry => entry.Key)]
        : [.. (Tree[group] as JsonArray ?? []).Select(option => option?.ToString() ?? "").Where(option => option != "").Distinct()];

    /// <summary>Adds those that are new, in any letter case. In a nested choice, <c>Japan &gt; Uji</c> adds to a group.</summary>
    public void AddOptions(IEnumerable<string> texts, string? group = null)
    {
        var added = texts.Select(text => text.Trim()).Where(text => text != "").ToList();
        if (IsNested && group is null)
        {
            var paths = added.Select(path => path.Split('>', 2, StringSplitOptions.TrimEntries)).Where(path => path[0] != "").ToList();
            Append(paths.Select(path => path[0]), null);
            foreach (var members in paths.Where(path => path is [_, not ""]).GroupBy(path => path[0]))
            {
                Append(members.Select(path => path[1]), Options().First(name => SameOption(name, members.Key)));
            }
        }
        else
        {
            Append(added, group);
        }
    }

    /// <summary>Renames an option, so that values and the default follow. Giving it another option's name merges the two.</summary>
    public void RenameOption(string from, string to, string? group = null)
    {
        var options = Options(group);
        to = options.FirstOrDefault(other => other != from && SameOption(other, to.Trim())) ?? to.Trim();
        if (to == "" || to == from || !options.Contains(from))
        {
            return;
        }

        var members = IsNested && group is null ? Options(from) : [];
        Follow([(Path(group, from), Path(group, to)), .. members.Select(member => (Path(from, member), Path(to, member)))], () =>
        {
            var merges = options.Contains(to);
            Write(merges ? options.Where(other => other != from) : options.Select(other => other == from ? to : other), group);
            if (members.Count > 0)
            {
                Append(members, to);
            }
        });
    }

    public void RemoveOption(string option, string? group = null) => Write(Options(group).Where(other => other != option), group);

    /// <summary>Puts an option at a position among the others. Its values follow it into another group.</summary>
    public void MoveOption(string option, string? group, string? toGroup, int position)
    {
        if (!Options(group).Contains(option) || (group is null) != (toGroup is null)
            || (toGroup is not null && !Options().Contains(toGroup)))
        {
            return;
        }

        var others = Options(toGroup).Where(other => other != option).ToList();
        others.Insert(Math.Clamp(position, 0, others.Count), option);
        Follow(group == toGroup ? [] : [(Path(group, option), Path(toGroup, option))], () =>
        {
            Write(others, toGroup);
            if (group != toGroup)
            {
                RemoveOption(option, group);
            }
        });
    }

    public void SortOptions()
    {
        foreach (var group in IsNested ? Options().Append<string?>(null) : [null])
        {
            Write(Options(group).Order(Core.Text.NaturalOrder.Comparer), group);
        }
    }

    private static bool SameOption(string a, string b) => a.Equals(b, StringComparison.OrdinalIgnoreCase);

    private static string Path(string? group, string option) => group is null ? option : group + HierarchyField.Separator + option;

    private void Append(IEnumerable<string> added, string? group)
    {
        var options = Options(group);
        Write([.. options, .. added.Except(options, StringComparer.OrdinalIgnoreCase)], group);
    }

    private void Write(IEnumerable<string> options, string? group)
    {
        var list = new JsonArray([.. options.Select(option => JsonValue.Create(option))]);
        if (!IsNested)
        {
            // The key that the schema came with stays, for the sake of clients that read only that one.
            var keys = OptionKeys.Where(key => Settings[key] is JsonArray { Count: > 0 }).DefaultIfEmpty(OptionKeys[0]).ToList();
            keys.ForEach(key => Set(key, list.DeepClone()));
        }
        else if (group is null)
        {
            var groups = list.GetValues<string>()
                .Select(name => KeyValuePair.Create<string, JsonNode?>(name, Tree[name]?.DeepClone() ?? new JsonArray()));
            Set(TreeKey, new JsonObject(groups));
        }
        else if (Tree.ContainsKey(group))
        {
            Tree[group] = list;
        }
    }

    private void Follow(List<(string From, string To)> renames, Action edit)
    {
        var before = Build();
        var newNames = renames.ToDictionary();

        // An option that something was renamed to is already accounted for; any other may be held by items under its own name.
        var involved = renames.SelectMany(rename => new[] { rename.From, rename.To }).Intersect(before.Options);
        foreach (var option in involved.Except(OptionNames.Values).ToList())
        {
            OptionNames.TryAdd(option, option);
        }

        foreach (var (stored, current) in OptionNames.ToList())
        {
            OptionNames[stored] = newNames.GetValueOrDefault(current, current);
        }

        edit();
        if (renames.Count > 0 && !before.Default.IsNone)
        {
            SetDefault(before.RenameOptions(before.Default, newNames));
        }
    }

    /// <summary>Between a flat and a nested choice the options change their shape.</summary>
    private void CarryOptions(Field before)
    {
        if (before.Options.Count > 0 && (IsNested || Reads(OptionKeys[0])) && !Build().Options.SequenceEqual(before.Options))
        {
            Write([], null);
            AddOptions(before.Options);
        }
    }
}
