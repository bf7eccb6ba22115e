using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Core.Text;

namespace Trove.Core.Search.Folders;

/// <summary>Keeps a saved view finding the same items when a schema, its fields or their options are renamed.</summary>
internal sealed class ViewRenames : ViewRewriter
{
    private readonly IReadOnlyList<Schema> schemas;
    private readonly Schema? before;
    private readonly Schema after;

    /// <param name="schemas">All those of the collection, as they were.</param>
    /// <param name="after">The one that changed, as it is now.</param>
    public ViewRenames(IReadOnlyList<Schema> schemas, Schema after)
        : base(schemas) => (this.schemas, before, this.after) = (schemas, schemas.FirstOrDefault(schema => schema.Id == after.Id), after);

    // Where another schema has a field of the old name, the old condition stays beside the new.
    protected override Query Rename(Query leaf)
    {
        if (leaf is Condition kind && kind.Subject == Subject.Schema)
        {
            var old = before?.Name == after.Name ? null : before;
            return kind with { Values = [.. kind.Values.Select(name => old?.IsCalled(name) == true ? after.Name : name)] };
        }

        if (leaf is not SubjectQuery about || Changed(about.Subject) is not var (was, now))
        {
            return leaf;
        }

        var renamed =
            about with { Subject = was.Name == now.Name ? about.Subject : Subject.Field(now.Name) with { Member = about.Subject.Member } };
        if (renamed is Condition { Operator.TestsEquality: true } condition
            && before?.RenamesTo(after, was.Id) is { Steps: [_, ..] } renames)
        {
            renamed = condition with { Values = [.. condition.Values.Select(value => RenameOption(was, value, renames)).Distinct()] };
        }

        return renamed != leaf && IsShared(about.Subject) ? Query.Any(leaf, renamed) : renamed;
    }

    /// <summary>Only where no other schema keeps the old name.</summary>
    protected override Subject? Alone(Subject subject) =>
        Changed(subject) is var (was, now) && was.Name != now.Name && !IsShared(subject) ? Subject.Field(now.Name) : null;

    private static string RenameOption(Field field, string value, OptionRenames renames)
    {
        var option = field.Options.Concat(renames.Steps[0].Keys).FirstOrDefault(each => Folding.Fold(each) == Folding.Fold(value)) ?? value;
        return renames.Apply(new TextValue(option), field) is TextValue renamed && renamed.Text != option ? renamed.Text : value;
    }

    private (Field Was, Field Now)? Changed(Subject subject) =>
        Fields.Among(before?.Fields ?? [], subject) is { } was && after.Definition.ById(was.Id) is { } now ? (was, now) : null;

    private bool IsShared(Subject subject) =>
        schemas.Any(schema => schema.Id != after.Id && Fields.Among(schema.Fields, subject) is not null);
}
