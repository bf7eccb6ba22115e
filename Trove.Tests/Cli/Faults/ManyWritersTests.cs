using Trove.Core;
using Trove.Core.Model;
using Trove.Tests.Support;
using Trove.Tests.Support.Hosting;

namespace Trove.Tests.Cli.Faults;

public sealed class ManyWritersTests : IDisposable
{
    private readonly DirectoryInfo root = Directory.CreateTempSubdirectory("trove-writers-");

    private string Folder => Path.Combine(root.FullName, "data");

    public void Dispose() => root.Delete(recursive: true);

    [Fact]
    public async Task Many_writers_and_commands_beside_the_server_all_succeed()
    {
        const int Rows = 10_000;
        var (table, archive, copy) =
            (Path.Combine(root.FullName, "rows.csv"), Path.Combine(root.FullName, "trove.zip"), Path.Combine(root.FullName, "copy"));
        await File.WriteAllBytesAsync(table, RunningTrove.Csv(Rows));
        using var trove = await RunningTrove.StartAsync(Folder);
        var (group, schema) = await trove.AddCollectionAsync("Tea", "'n':{'type':'int'}");

        var commands = Task.WhenAll(
            TroveProcess.RunAsync("import", table, "--collection", "Rows", "--data", Folder),
            TroveProcess.RunAsync("backup", archive, "--data", Folder));
        var written = await Task.WhenAll(Enumerable.Range(0, 16).Select(async _ =>
        {
            var count = 0;
            for (; !commands.IsCompleted; count++)
            {
                await trove.Client.Post($"{group}/items", $"{{'name':'x','schema_id':{schema}}}");
                await Task.Delay(100);
            }

            return count;
        }));

        Assert.All(await commands, outcome => Assert.True(outcome.ExitCode == 0, outcome.ToString()));
        Assert.Equal(Rows + written.Sum(), await trove.CountAsync());
        Assert.Contains("is in use by a running Trove", (await TroveProcess.RunAsync("restore", archive, "--data", Folder)).Errors);
        Assert.StartsWith("Restored", (await TroveProcess.RunAsync("restore", archive, "--data", copy)).Output);
        await RunningTrove.CheckAsync(copy);
        Assert.Equal("", (await trove.Process.TerminateAsync()).Errors);
    }

    [Fact]
    public async Task An_upload_waits_while_another_process_holds_the_writer_and_is_not_called_saved_before_it_is()
    {
        using var trove = await RunningTrove.StartAsync(Folder);
        var (group, schema) = await trove.AddCollectionAsync("Tea", "'n':{'type':'int'}");
        var images = $"api/items/{(await trove.Client.Post($"{group}/items", $"{{'name':'x','schema_id':{schema}}}")).At("uuid")}/images";
        using var importer = TroveLibrary.Open(new LibraryOptions(Folder));
        var (holding, finish) = (new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously), new TaskCompletionSource());
        var import = importer.Changes.RunAsync(
            Actor.Local,
            _ =>
            {
                holding.SetResult();
                return finish.Task.Wait(TimeSpan.FromMinutes(5));
            },
            default);
        await holding.Task;

        var upload = trove.Client.Upload(images, TestPictures.Png(), "a.png");
        try
        {
            while (!upload.IsCompleted && !importer.Files.Thumbnails.Any())
            {
                await Task.Delay(20);
            }

            // Several times as long as SQLite itself waits for a lock.
            await Task.WhenAny(upload, Task.Delay(1_000));
            Assert.Equal((false, 0), (upload.IsCompleted, (await trove.Client.Get(images)).GetArrayLength()));
            Assert.Null(importer.Files.TryTakeOver());
        }
        finally
        {
            finish.SetResult();
        }

        await Task.WhenAll(import, upload);
        Assert.Equal(1, (await trove.Client.Get(images)).GetArrayLength());
    }

    [Fact]
    public async Task A_folder_with_no_data_is_neither_backed_up_nor_made()
    {
        var outcome = await TroveProcess.RunAsync("backup", Path.Combine(root.FullName, "trove.zip"), "--data", Folder);
        Assert.Equal((1, true), (outcome.ExitCode, outcome.Errors.Contains("holds no Trove data")));
        Assert.Empty(root.GetFileSystemInfos());
    }
}
