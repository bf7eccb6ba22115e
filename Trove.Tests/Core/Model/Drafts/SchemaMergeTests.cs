using Trove.Core.Fields;
using Trove.Core.Model.Drafts;
using static Trove.Tests.Core.Model.Drafts.Drafting;

namespace Trove.Tests.Core.Model.Drafts;

public class SchemaMergeTests
{
    private readonly SchemaDraft basis = Draft(
        "'a': {'type': 'int'}, 'b': {'type': 'dropdown', 'options': ['X', 'Y']}, 'c': {'type': 'computed', 'formula': 'a * 2'}");

    private readonly SchemaDraft mine;
    private readonly SchemaDraft theirs;

    public SchemaMergeTests() => (mine, theirs) = (basis.Copy(), basis.Copy());

    [Fact]
    public void Edits_to_different_fields_and_settings_merge()
    {
        mine.Field("a").Set("min", 1);
        mine.Field("b").RenameOption("X", "Z");
        mine.Add("d", "date");
        theirs.Field("a").Set("required", true);
        theirs.Remove(theirs.Field("c"));
        theirs.Move(theirs.Field("b"), theirs.Sections[0], 0);
        theirs.Sections[0].Name = "Main";
        theirs.AddSection("More");
        theirs.Add("e", "url", section: 1);
        theirs.Name = "Teas";

        var merged = Merged();

        Assert.Equal(("Teas", "Main: b, d, a | More: e"), (merged.Name, merged.Layout()));
        Assert.Equal((true, 1), (merged.Field("a").Build().Required, merged.Field("a").Build().Settings.Number("min")));
        Assert.Equal("X→Z", merged.Field("b").Renames());
    }

    [Fact]
    public void My_formula_and_sort_follow_their_rename()
    {
        mine.Field("c").Set("formula", "a * 3");
        mine.Set("default_sort", "a");
        theirs.Rename("a", "Tins left");

        var merged = Merged();

        Assert.Equal(("[Tins left] * 3", "Tins left"), (merged.Field("c").Text("formula"), merged.Text("default_sort")));
    }

    [Fact]
    public void Each_clash_shows_both_sides_and_goes_the_way_that_is_chosen()
    {
        mine.Rename("a", "tins");
        theirs.Rename("a", "boxes");
        mine.Field("b").RenameOption("X", "Z");
        theirs.Field("b").AddOptions(["W"]);

        var merge = new SchemaMerge(basis, mine, theirs);
        var chosen = new SchemaMerge(basis, mine, theirs, new HashSet<string> { merge.Clashes[1].Key }).Result;

        Assert.Equal(
            [("The name of 'a'", "tins", "boxes"), ("The field 'b': options", "Z, Y", "X, Y, W")],
            merge.Clashes.Select(clash => (clash.Subject, clash.Mine, clash.Theirs)));
        Assert.Equal(("tins * 2", ""), (chosen.Field("c").Text("formula"), chosen.Field("b").Renames()));
        Assert.Equal(["X", "Y", "W"], chosen.Field("b").Options());
    }

    [Fact]
    public void Removing_or_retyping_a_field_that_the_other_edited_is_a_clash()
    {
        mine.Remove(mine.Field("b"));
        theirs.Rename("b", "kind");
        mine.Field("a").Set("max", 9);
        theirs.Field("a").ChangeType(FieldType.Find("float"));

        var merge = new SchemaMerge(basis, mine, theirs);

        Assert.Equal(
            [("Whole number; Max: 9", "Number"), ("Removed", "One choice; Options: X, Y")],
            merge.Clashes.Select(clash => (clash.Mine, clash.Theirs)));
        Assert.Equal("Details: a, c", merge.Result.Layout());
        var all = merge.Clashes.Select(clash => clash.Key).ToHashSet();
        Assert.Equal("Details: a, kind, c", new SchemaMerge(basis, mine, theirs, all).Result.Layout());
    }

    [Fact]
    public void The_same_new_field_is_one_field_and_any_other_taken_name_gets_a_number()
    {
        mine.Add("d", "date");
        mine.Rename("a", "e");
        var saved = theirs.Add("d", "date");
        theirs.Add("e", "url");

        var merged = Merged();

        Assert.Equal("Details: e 2, b, c, d, e", merged.Layout());
        Assert.Equal((saved.Id, "[e 2] * 2"), (merged.Field("d").Id, merged.Field("c").Text("formula")));
    }

    [Fact]
    public void Any_edit_merged_with_no_edit_stays_and_any_two_lose_no_field_that_both_kept()
    {
        var random = new Random(7);
        for (var round = 0; round < 200; round++)
        {
            var (one, other) = (Scramble(random), Scramble(random));

            Assert.Equal(one.ToJson().GetRawText(), new SchemaMerge(basis, basis, one).Result.ToJson().GetRawText());
            Assert.Equal(one.Layout(), new SchemaMerge(basis, one, basis).Result.Layout());
            var merged = new SchemaMerge(basis, one, other).Result;
            Assert.Distinct(merged.Fields.Select(field => field.Name));
            Assert.All(one.Fields.Where(field => other.Find(field.Id) is not null), field => Assert.NotNull(merged.Find(field.Id)));
            Assert.All(other.Fields.Where(field => basis.Find(field.Id) is null), field => Assert.NotNull(merged.Find(field.Id)));
        }
    }

    private SchemaDraft Merged()
    {
        var merge = new SchemaMerge(basis, mine, theirs);
        Assert.Empty(merge.Clashes);
        Assert.Equal(0, new DraftCheck(merge.Result).Count);
        return merge.Result;
    }

    private SchemaDraft Scramble(Random random)
    {
        var draft = basis.Copy();
        for (var step = 0; step < 6 && draft.Fields.Any(); step++)
        {
            var field = random.GetItems([.. draft.Fields], 1)[0];
            var section = random.GetItems([.. draft.Sections], 1)[0];
            Action[] edits =
            [
                () => draft.Add(section, FieldType.All[random.Next(3)]),
                () => draft.AddSection("More"),
                () => draft.Remove(field),
                () => draft.Move(field, section, random.Next(3)),
                () => draft.Move(section, random.Next(3)),
                () => draft.Rename(field.Name, $"f{random.Next(4)}"),
                () => section.Name = $"S{step}",
                () => field.Set("placeholder", $"p{random.Next(2)}"),
            ];
            edits[random.Next(edits.Length)]();
        }

        return draft;
    }
}
