using Trove.Core;
using Trove.Core.Model;

namespace Trove.Tests.Support;

/// <summary>What a route, a page or a method of Core asks of its caller.</summary>
public enum Needs
{
    /// <summary>It shows nothing of any collection, or is how someone signs in.</summary>
    Nothing,

    /// <summary>A visitor may use it on a public collection, and on no other.</summary>
    PublicCollection,
    Viewer,
    Owner,

    // These write, or prepare a write, so a read-only Trove refuses them to everyone.
    ViewerWriting,
    Editor,
    OwnerWriting,
}

/// <summary>
/// A private collection and a public one, tangled in every way that could let <see cref="Secret"/> out.
/// Everything in the first has the id 1, and everything in the second the id 2.
/// </summary>
public sealed record Household(Item Private, Item Public)
{
    public const string Secret = "zyxwhisper";

    public static bool Allows(Needs needs, Role role, bool isReadOnly) =>
        !(isReadOnly && needs >= Needs.ViewerWriting) && role >= needs switch
        {
            Needs.Nothing or Needs.PublicCollection => Role.Visitor,
            Needs.Viewer or Needs.ViewerWriting => Role.Viewer,
            Needs.Editor => Role.Editor,
            _ => Role.Owner,
        };

    public static async Task<Household> FillAsync(TroveLibrary library)
    {
        var vault =
            await library.AddSchema($"'kind': {{'type': 'dropdown', 'options': ['{Secret}']}}, '{Secret}': {{'type': 'link'}}", Secret);
        var tea = await library.AddSchema(
            "'kind': {'type': 'string', 'filterable': true}, 'from': {'type': 'link', 'max_count': 0},"
            + " 'copy': {'type': 'computed', 'formula': '[from]', 'result_type': 'string', 'filterable': true},"
            + " 'again': {'type': 'computed', 'formula': '[copy]', 'result_type': 'string'}",
            "Tea");
        var ring = await library.AddItem(vault, $"{Secret} ring", $"{{'kind': '{Secret}'}}", Secret);
        var sencha = await library.AddItem(tea, "Sencha", $"{{'kind': '{Secret}'}}", "green");
        var kettle = await library.AddItem(tea, "Kettle");
        var gone = await library.AddItem(tea, $"{Secret} gone", "{}", Secret);
        await library.SetValues(sencha, $"{{'kind': 'leaf', 'from': ['{ring.Uuid}', '{kettle.Uuid}', '{gone.Uuid}']}}");
        await library.SetValues(ring, $"{{'{Secret}': '{sencha.Uuid}'}}");
        await library.Items.DeleteAsync(Actor.Local, gone.Uuid);
        await library.Put(sencha, ring, "A1");
        await library.Put(await library.AddItem(vault, $"{Secret} note"), sencha);
        await library.SetBill(sencha, (ring, 1), (kettle, 1));
        await library.SetBill(ring, (kettle, 1));
        await library.Loans.LendAsync(Actor.Local, sencha.Uuid, Secret, null);
        foreach (var (item, name) in new[] { (ring, Secret), (sencha, "tin") })
        {
            await library.Images.AddAsync(Actor.Local, item.Uuid, new MemoryStream(TestPictures.WithGps()), $"{name}.jpg");
            await library.Images.SetCoverAsync(Actor.Local, item.GroupId, new MemoryStream(TestPictures.WithGps()), $"{name}.jpg");
            await library.Views.CreateAsync(Actor.Local, item.GroupId, name, LibraryShortcuts.Json("{'group_by': ['kind']}"));
        }

        await library.Publish(tea.GroupId);
        return new Household(library.Reload(ring), library.Reload(sencha));
    }
}
