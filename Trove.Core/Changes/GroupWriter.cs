using Trove.Core.Model;
using Trove.Core.Text;

namespace Trove.Core.Changes;

internal sealed class GroupWriter(ChangeScope change)
{
    /// <summary>Stores a new collection. It keeps any dates that it brings.</summary>
    public Group Add(Group group) => change.Db.Groups.Insert(Checked(group) with
    {
        CreatedAt = group.CreatedAt == default ? change.Now : group.CreatedAt,
        UpdatedAt = group.UpdatedAt == default ? change.Now : group.UpdatedAt,
    });

    public Group Save(Group before, Group after)
    {
        after = Checked(after);
        change.Require(after.IsPublic == before.IsPublic ? Role.Editor : Role.Owner);
        if (after != before)
        {
            change.Db.Groups.Update(after = after with { UpdatedAt = change.Now });
        }

        return after;
    }

    /// <summary>This name if no collection has it, or else the first of "Name (2)", "Name (3)" that is free.</summary>
    public string FreeName(string name) =>
        Enumerable.Range(1, int.MaxValue).Select(n => n == 1 ? name : $"{name} ({n})").First(candidate => !IsTaken(candidate, 0));

    private bool IsTaken(string name, long exceptId) =>
        change.Db.Groups.Live().Exists(other => other.Id != exceptId && other.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    private Group Checked(Group group)
    {
        var name = Names.Require(group.Name, "collection");
        if (group.Description.Length > Names.MaxDescriptionLength)
        {
            throw TroveException.About("description", $"A description is at most {Names.Count(Names.MaxDescriptionLength, "character")}.");
        }

        return group.TrashedAt is null && IsTaken(name, group.Id)
            ? throw TroveException.About(
                "name", $"A collection named {Problem.Quote(name)} already exists. Choose another name.", Refusal.Conflict)
            : group with { Name = name };
    }
}
