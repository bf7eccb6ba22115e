using Trove.Core.Fields;

namespace Trove.Core.Model;

/// <summary>An option's new name. The property names are part of the stored format.</summary>
/// <param name="Version">The version of the schema that brought it. The renamings of one version happen at once, so two may swap.</param>
/// <param name="Field">The field's id.</param>
/// <param name="From">The old name.</param>
/// <param name="To">The new name.</param>
/// <param name="Merged">Whether the new name may stand for another option too, so that it cannot be traced back.</param>
internal sealed record OptionRenaming(long Version, string Field, string From, string To, bool Merged);

/// <summary>The renamings that a schema's options have been through. They let a choice be carried between any two versions of it.</summary>
internal sealed record OptionHistory(IReadOnlyList<OptionRenaming> All)
{
    public static OptionHistory Empty { get; } = new([]);

    public bool Equals(OptionHistory? other) => other is not null && All.SequenceEqual(other.All);

    public override int GetHashCode() => All.Count;

    /// <summary>This history, and then some new names for the options of a field, which is null if it is new.</summary>
    public OptionHistory With(long version, Field? field, IReadOnlyDictionary<string, string> newNames)
    {
        var options = field?.Options ?? [];
        var sources = options.Union(newNames.Keys).ToLookup(option => newNames.GetValueOrDefault(option, option));

        // A value that was never listed is mostly a misspelling of one that other items hold.
        return field is null ? this : new([
            .. All,
            .. newNames.Where(pair => pair.Key != pair.Value).Select(pair => new OptionRenaming(
                version, field.Id, pair.Key, pair.Value, sources[pair.Value].Count() > 1 || !options.Contains(pair.Key))),
        ]);
    }

    /// <summary>This history less what one change did to it. Null if the same field's options were renamed again since.</summary>
    public OptionHistory? Undo(OptionHistory before, OptionHistory after)
    {
        var (added, removed) = (after.All.Except(before.All).ToList(), before.All.Except(after.All).ToList());
        return added.Concat(removed).Any(renaming => after.To(this, renaming.Field).Steps.Count > 0)
            ? null
            : new([.. All.Except(added).Concat(removed).OrderBy(renaming => renaming.Version)]);
    }

    /// <summary>What takes a field's choices from the version that has this history to another, earlier or later.</summary>
    public OptionRenames To(OptionHistory other, string fieldId)
    {
        IEnumerable<IGrouping<long, OptionRenaming>> Only(OptionHistory here, OptionHistory there) =>
            here.All.Where(renaming => renaming.Field == fieldId).Except(there.All).GroupBy(renaming => renaming.Version);

        return Equals(other) ? OptionRenames.None : new([
            .. Only(this, other).Reverse()
                .Select(step => step.Where(each => !each.Merged).ToDictionary(each => each.To, each => each.From)),
            .. Only(other, this).Select(step => step.ToDictionary(each => each.From, each => each.To)),
        ]);
    }
}

/// <summary>New names for one field's options, as steps that follow one another.</summary>
internal sealed record OptionRenames(IReadOnlyList<IReadOnlyDictionary<string, string>> Steps)
{
    private Field? openChoice;

    public static OptionRenames None { get; } = new([]);

    public FieldValue Apply(FieldValue value, Field field) => Steps.Aggregate(value, field.RenameOptions);

    /// <summary>As <see cref="Field.Convert"/>, with the new names. One instance serves one pair of fields.</summary>
    public FieldValue Convert(FieldValue value, Field from, Field to)
    {
        // Text that becomes a choice is first read as options, since it is those that have new names.
        if (Steps.Count > 0 && from is not ChoiceField && to is ChoiceField choice)
        {
            openChoice ??= choice.WithoutOptions();
            (value, from) = (openChoice.Convert(value, from), openChoice);
        }

        return to.Convert(Apply(value, from), from);
    }
}
