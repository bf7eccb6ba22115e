using System.IO.Compression;
using Trove.Core.Catalog;
using Trove.Core.Media;
using Trove.Core.Model;
using Trove.Core.Search;
using Trove.Core.Transfer;
using Trove.Core.Transfer.Backups;
using Trove.Tests.Core.History;
using Trove.Tests.Support;

namespace Trove.Tests.Core.Media;

public sealed class AttachmentTests : LibraryTest
{
    private static readonly byte[] Manual = TestPdfs.Of("Descale the boiler monthly", "Replace the gasket");

    [Fact]
    public async Task A_shared_pdf_is_stored_once_and_finds_every_item_that_has_it()
    {
        var (kettle, urn) = await TwoItemsAsync();
        var manual = await Library.Attach(kettle, Manual, "C:\\scans\\Handbuch.pdf");
        Assert.Equal(("Handbuch.pdf", AttachmentKind.Pdf, 2), (manual.Name, manual.Kind, manual.Pages));
        Assert.Equal(("Kettle", "Kettle", ""), (Library.Found("gaskets"), Library.Found("handbuch"), Library.Found("\"monthly replace\"")));

        await Library.Attachments.ShareAsync(Me, urn.Uuid, manual.Hash);
        await Library.Attach(urn, Manual, "again.pdf");
        Assert.Equal([manual], Library.Reload(urn).Attachments);
        Assert.Equal(("Kettle,Urn", "Urn"), (Library.Found("\"descale the boiler\""), Library.Found("urn boil")));
        Assert.Equal([new SharedAttachment(manual, 2)], Library.Attachments.Find(Me, "hand gask"));
        Assert.Empty(Library.Attachments.Find(Me, "toaster"));
        Assert.Equal([manual],
            Library.Attachments.Mentioning(Me, urn.Uuid, Library.Search.Find(Me, new() { Text = "gasket" }).Highlighter));
        Assert.Single(Library.Files.Hashes);
        await Library.RequireSound();
    }

    [Fact]
    public async Task A_damaged_or_encrypted_pdf_is_kept_and_a_name_does_not_make_a_pdf()
    {
        var (kettle, _) = await TwoItemsAsync();
        foreach (var (bytes, kind) in new[]
        {
            ("%PDF-1.7 and then nothing"u8.ToArray(), AttachmentKind.Pdf),
            (TestPdfs.Encrypted(), AttachmentKind.Pdf),
            ("<html><script>alert(1)</script>"u8.ToArray(), AttachmentKind.Other),
        })
        {
            var kept = await Library.Attach(kettle, bytes, "manual.pdf");
            Assert.Equal((kind, null, bytes.Length), (kept.Kind, kept.Pages, (int)kept.SizeBytes));
            Assert.Equal(bytes, File.ReadAllBytes(Library.Files.PathOf(kept.Hash)));
        }

        await Library.RequireSound();
    }

    [Fact]
    public async Task A_page_that_unpacks_past_the_limit_is_not_read()
    {
        var (kettle, urn) = await TwoItemsAsync();
        await Library.Attach(kettle, TestPdfs.Padded("gasket", 1 << 20), "small.pdf");
        Assert.Equal(1, (await Library.Attach(urn, TestPdfs.Padded("gasket", 33 << 20), "large.pdf")).Pages);
        Assert.Equal("Kettle", Library.Found("gasket"));
    }

    [Fact]
    public async Task An_empty_or_overlarge_file_is_refused_and_leaves_nothing()
    {
        var (kettle, _) = await TwoItemsAsync();
        await Library.Attach(kettle, [], "empty.txt").Refused(Refusal.Invalid, "'empty.txt'", "empty");
        await Library.Attach(kettle, new byte[Attachments.MaxBytes + 1], "huge.iso").Refused(Refusal.TooLarge, "'huge.iso'", "100 MB");
        Assert.Empty(Directory.GetFiles(Path.Combine(Folder, "files"), "*", SearchOption.AllDirectories));
    }

    [Fact]
    public async Task Attaching_renaming_and_removing_show_in_history_and_are_undone_one_by_one()
    {
        var (kettle, _) = await TwoItemsAsync();
        var first = await Library.Did(Library.Attach(kettle, Manual, "manual.pdf"));
        var receipt = await Library.Attach(kettle, "paid"u8.ToArray(), "receipt.txt");
        var attached = Library.NewestChange();
        var renamed = await Library.Did(Library.Attachments.RenameAsync(Me, kettle.Uuid, receipt.Hash, "bill.txt"));
        await UndoIsRefused(attached, naming: renamed);
        await Library.Undo(first);
        Assert.Equal(("", "Kettle"), (Library.Found("boiler"), Library.Found("bill")));

        await Library.Undo(await Library.Did(Library.Attachments.RemoveAsync(Me, kettle.Uuid, receipt.Hash)));
        Assert.Equal(["bill.txt"], Library.Reload(kettle).Attachments.Select(file => file.Name));
        Assert.Equal(Library.Reload(kettle).Attachments, (await Library.Items.DuplicateAsync(Me, kettle.Uuid)).Attachments);
        await Library.History.RestoreAsync(Me, kettle.Uuid, first);
        Assert.Equal("Kettle", Library.Found("boiler"));
        await Library.RequireSound();
    }

    [Fact]
    public async Task A_file_and_its_words_are_erased_with_the_last_item_that_had_it()
    {
        var (kettle, urn) = await TwoItemsAsync();
        var manual = await Library.Attach(kettle, Manual, "manual.pdf");
        await Library.Attachments.ShareAsync(Me, urn.Uuid, manual.Hash);
        await Library.Items.DeleteAsync(Me, kettle.Uuid);
        await Library.Trash.EmptyAsync(Me);
        Assert.Equal(("Urn", manual.Hash), (Library.Found("boiler"), Library.Files.Hashes.Single()));

        await Library.Items.DeleteAsync(Me, urn.Uuid);
        Assert.Empty(Library.Attachments.Find(Me, ""));
        await Library.Trash.EmptyAsync(Me);
        Assert.Empty(Library.Files.Hashes);
        Assert.False(Library.Database.Read(db => db.Attached.HasWords(manual.Hash)));
    }

    [Fact]
    public async Task A_zip_and_a_backup_carry_attachments_and_a_second_import_adds_none()
    {
        var (kettle, urn) = await TwoItemsAsync();
        var manual = await Library.Attach(kettle, Manual, "manual.pdf");
        await Library.Attach(urn, Manual, "茶.pdf");
        var zip = await ZipAsync(Me, kettle.GroupId);
        using var other = Open(Beside("other"));
        var report = await other.Import(zip);
        Assert.Equal([manual, manual with { Name = "茶.pdf" }], other.StoredItems(report.Schemas[0]).SelectMany(item => item.Attachments));
        Assert.Equal("Kettle,Urn", other.Found("gasket"));
        Assert.Equal(2, (await other.Preview(zip, ImportShortcuts.Into(report.Schemas[0], "uuid"))).Unchanged);
        Assert.Equal(2, (await other.Import(zip, ImportShortcuts.Into(report.Schemas[0], "uuid"))).Unchanged);

        await Library.Backups.WriteAsync(Me, Beside("backup.zip"));
        await FolderBackups.RestoreAsync(Beside("backup.zip"), Beside("restored"));
        using var restored = Open(Beside("restored"));
        Assert.Equal("Kettle,Urn", restored.Found("gasket"));
        await restored.RequireSound();
    }

    [Fact]
    public async Task A_check_reads_lost_words_again_and_names_a_missing_file()
    {
        var (kettle, _) = await TwoItemsAsync();
        var manual = await Library.Attach(kettle, Manual, "manual.pdf");
        await Library.Sql("INSERT INTO files_fts (files_fts) VALUES ('delete-all')");
        Assert.Equal(["the words of 1 PDF"], (await Library.Checkup.RunAsync(Me)).Rebuilt);
        Assert.Equal("Kettle", Library.Found("gasket"));

        File.Delete(Library.Files.PathOf(manual.Hash));
        Assert.Contains("'Kettle' is missing", Assert.Single((await Library.Checkup.RunAsync(Me)).Problems));
    }

    [Fact]
    public async Task A_visitor_gets_the_documents_of_public_items_and_neither_photos_nor_the_picker()
    {
        var (kettle, _) = await TwoItemsAsync();
        var manual = await Library.Attach(kettle, Manual, "manual.pdf");
        var photo = await Library.Attach(kettle, TestPictures.Png(8, 8), "receipt.dat");
        void Refused(Action call) => Assert.Equal(Refusal.SignInNeeded, Assert.Throws<TroveException>(call).Refusal);
        Refused(() => Library.Attachments.Open(Actor.Visitor, kettle.Uuid, manual.Hash));
        Assert.Equal(0, Library.Search.Find(Actor.Visitor, new SearchRequest { Text = "gasket" }).Total);

        await Library.Groups.UpdateAsync(Me, kettle.GroupId, new GroupEdit(Public: true));
        Library.Attachments.Open(Actor.Visitor, kettle.Uuid, manual.Hash).Content.Dispose();
        Refused(() => Library.Attachments.Open(Actor.Visitor, kettle.Uuid, photo.Hash));
        Refused(() => Library.Attachments.Find(Actor.Visitor, ""));
        using var zip = new ZipArchive(new MemoryStream(await ZipAsync(Actor.Visitor, kettle.GroupId)));
        Assert.Equal(["bundle.json", $"attachments/{manual.Hash}.pdf"], zip.Entries.Select(entry => entry.FullName));
        await Library.Attachments.RemoveAsync(new Actor("Vi", Role.Viewer), kettle.Uuid, manual.Hash).Refused(Refusal.Forbidden);
    }

    private async Task<byte[]> ZipAsync(Actor actor, long groupId)
    {
        using var export = Library.Exports.Open(actor, new ExportOptions(ExportFormat.Zip) { GroupId = groupId });
        using var bytes = new MemoryStream();
        await export.WriteAsync(bytes);
        return bytes.ToArray();
    }

    private async Task<(Item, Item)> TwoItemsAsync()
    {
        var schema = await Library.AddSchema("'watts':{'type':'int'}");
        return (await Library.AddItem(schema, "Kettle"), await Library.AddItem(schema, "Urn"));
    }
}
