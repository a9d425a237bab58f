<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE chunkList SYSTEM "ccl.dtd">
<chunkList>
 <chunk type="p">
  <sentence>
   <tok>
    <orth>Pociąg</orth>
    <lex><base>pociąg</base><ctag>subst:sg:acc:m3</ctag></lex>
    <lex disamb="1"><base>pociąg</base><ctag>subst:sg:nom:m3</ctag></lex>
   </tok>
   <tok>
    <orth>do</orth>
    <lex disamb="1"><base>do</base><ctag>prep:gen</ctag></lex>
    <lex><base>do</base><ctag>subst:pl:acc:n</ctag></lex>
    <lex><base>do</base><ctag>subst:pl:dat:n</ctag></lex>
    <lex><base>do</base><ctag>subst:pl:gen:n</ctag></lex>
    <lex><base>do</base><ctag>subst:pl:inst:n</ctag></lex>
    <lex><base>do</base><ctag>subst:pl:loc:n</ctag></lex>
    <lex><base>do</base><ctag>subst:pl:nom:n</ctag></lex>
    <lex><base>do</base><ctag>subst:pl:voc:n</ctag></lex>
    <lex><base>do</base><ctag>subst:sg:acc:n</ctag></lex>
    <lex><base>do</base><ctag>subst:sg:dat:n</ctag></lex>
    <lex><base>do</base><ctag>subst:sg:gen:n</ctag></lex>
    <lex><base>do</base><ctag>subst:sg:inst:n</ctag></lex>
    <lex><base>do</base><ctag>subst:sg:loc:n</ctag></lex>
    <lex><base>do</base><ctag>subst:sg:nom:n</ctag></lex>
    <lex><base>do</base><ctag>subst:sg:voc:n</ctag></lex>
   </tok>
   <tok>
    <orth>Gdańska</orth>
    <lex disamb="1"><base>Gdańsk</base><ctag>subst:sg:gen:m3</ctag></lex>
    <lex><base>gdańska</base><ctag>subst:sg:nom:f</ctag></lex>
    <lex><base>gdańska</base><ctag>subst:sg:voc:f</ctag></lex>
    <lex><base>gdański</base><ctag>adj:sg:nom:f:pos</ctag></lex>
    <lex><base>gdański</base><ctag>adj:sg:voc:f:pos</ctag></lex>
   </tok>
   <tok>
    <orth>spóźnił</orth>
    <lex><base>spóźnić</base><ctag>praet:sg:m1:perf</ctag></lex>
    <lex><base>spóźnić</base><ctag>praet:sg:m2:perf</ctag></lex>
    <lex><base>spóźnić</base><ctag>praet:sg:m3:perf</ctag></lex>
   </tok>
   <tok>
    <orth>się</orth>
    <lex disamb="1"><base>się</base><ctag>qub</ctag></lex>
    <lex><base>się</base><ctag>siebie:acc</ctag></lex>
    <lex><base>się</base><ctag>siebie:gen</ctag></lex>
   </tok>
   <tok>
    <orth>o</orth>
    <lex><base>o</base><ctag>interj</ctag></lex>
    <lex disamb="1"><base>o</base><ctag>prep:acc</ctag></lex>
    <lex><base>o</base><ctag>prep:loc</ctag></lex>
    <lex><base>ocean</base><ctag>brev:pun</ctag></lex>
    <lex><base>ojciec</base><ctag>brev:pun</ctag></lex>
   </tok>
   <tok>
    <orth>godzinę</orth>
    <lex disamb="1"><base>godzina</base><ctag>subst:sg:acc:f</ctag></lex>
   </tok>
   <ns/>
   <tok>
    <orth>.</orth>
    <lex disamb="1"><base>.</base><ctag>interp</ctag></lex>
   </tok>
  </sentence>
  <sentence>
   <tok>
    <orth>Podróżni</orth>
    <lex><base>podróżny</base><ctag>adj:pl:nom:m1:pos</ctag></lex>
    <lex><base>podróżny</base><ctag>adj:pl:voc:m1:pos</ctag></lex>
    <lex disamb="1"><base>podróżny</base><ctag>subst:pl:nom:m1</ctag></lex>
    <lex><base>podróżny</base><ctag>subst:pl:voc:m1</ctag></lex>
   </tok>
   <tok>
    <orth>pili</orth>
    <lex disamb="1"><base>pić</base><ctag>praet:pl:m1:imperf</ctag></lex>
    <lex><base>pila</base><ctag>subst:pl:gen:f</ctag></lex>
    <lex><base>pila</base><ctag>subst:sg:dat:f</ctag></lex>
    <lex><base>pila</base><ctag>subst:sg:gen:f</ctag></lex>
    <lex><base>pila</base><ctag>subst:sg:loc:f</ctag></lex>
    <lex><base>pilić</base><ctag>fin:sg:ter:imperf</ctag></lex>
   </tok>
   <tok>
    <orth>herbatę</orth>
    <lex disamb="1"><base>herbata</base><ctag>subst:sg:acc:f</ctag></lex>
   </tok>
   <tok>
    <orth>w</orth>
    <lex><base>w</base><ctag>prep:acc:nwok</ctag></lex>
    <lex disamb="1"><base>w</base><ctag>prep:loc:nwok</ctag></lex>
    <lex><base>wiek</base><ctag>brev:pun</ctag></lex>
   </tok>
   <tok>
    <orth>małym</orth>
    <lex><base>mała</base><ctag>subst:pl:dat:f</ctag></lex>
    <lex><base>małe</base><ctag>subst:pl:dat:n</ctag></lex>
    <lex><base>małe</base><ctag>subst:sg:inst:n</ctag></lex>
    <lex><base>małe</base><ctag>subst:sg:loc:n</ctag></lex>
    <lex><base>mały</base><ctag>adj:pl:dat:f:pos</ctag></lex>
    <lex><base>mały</base><ctag>adj:pl:dat:m1:pos</ctag></lex>
    <lex><base>mały</base><ctag>adj:pl:dat:m2:pos</ctag></lex>
    <lex><base>mały</base><ctag>adj:pl:dat:m3:pos</ctag></lex>
    <lex><base>mały</base><ctag>adj:pl:dat:n:pos</ctag></lex>
    <lex><base>mały</base><ctag>adj:sg:inst:m1:pos</ctag></lex>
    <lex><base>mały</base><ctag>adj:sg:inst:m2:pos</ctag></lex>
    <lex><base>mały</base><ctag>adj:sg:inst:m3:pos</ctag></lex>
    <lex><base>mały</base><ctag>adj:sg:inst:n:pos</ctag></lex>
    <lex><base>mały</base><ctag>adj:sg:loc:m1:pos</ctag></lex>
    <lex><base>mały</base><ctag>adj:sg:loc:m2:pos</ctag></lex>
    <lex disamb="1"><base>mały</base><ctag>adj:sg:loc:m3:pos</ctag></lex>
    <lex><base>mały</base><ctag>adj:sg:loc:n:pos</ctag></lex>
    <lex><base>mały</base><ctag>subst:pl:dat:m1</ctag></lex>
    <lex><base>mały</base><ctag>subst:sg:inst:m1</ctag></lex>
    <lex><base>mały</base><ctag>subst:sg:loc:m1</ctag></lex>
   </tok>
   <tok>
    <orth>barze</orth>
    <lex disamb="1"><base>bar</base><ctag>subst:sg:loc:m3</ctag></lex>
    <lex><base>bar</base><ctag>subst:sg:voc:m3</ctag></lex>
   </tok>
   <tok>
    <orth>obok</orth>
    <lex><base>obok</base><ctag>adv</ctag></lex>
    <lex disamb="1"><base>obok</base><ctag>prep:gen</ctag></lex>
   </tok>
   <tok>
    <orth>kasy</orth>
    <lex><base>kasa</base><ctag>subst:pl:acc:f</ctag></lex>
    <lex><base>kasa</base><ctag>subst:pl:nom:f</ctag></lex>
    <lex><base>kasa</base><ctag>subst:pl:voc:f</ctag></lex>
    <lex disamb="1"><base>kasa</base><ctag>subst:sg:gen:f</ctag></lex>
   </tok>
   <ns/>
   <tok>
    <orth>.</orth>
    <lex disamb="1"><base>.</base><ctag>interp</ctag></lex>
   </tok>
  </sentence>
 </chunk>
 <chunk type="p">
  <sentence>
   <tok>
    <orth>Młoda</orth>
    <lex><base>młoda</base><ctag>subst:sg:nom:f</ctag></lex>
    <lex><base>młoda</base><ctag>subst:sg:voc:f</ctag></lex>
    <lex disamb="1"><base>młody</base><ctag>adj:sg:nom:f:pos</ctag></lex>
    <lex><base>młody</base><ctag>adj:sg:voc:f:pos</ctag></lex>
   </tok>
   <tok>
    <orth>konduktorka</orth>
    <lex><base>konduktorek</base><ctag>subst:sg:acc:m1</ctag></lex>
    <lex><base>konduktorek</base><ctag>subst:sg:gen:m1</ctag></lex>
    <lex disamb="1"><base>konduktorka</base><ctag>subst:sg:nom:f</ctag></lex>
   </tok>
   <tok>
    <orth>tłumaczyła</orth>
    <lex disamb="1"><base>tłumaczyć</base><ctag>praet:sg:f:imperf</ctag></lex>
   </tok>
   <ns/>
   <tok>
    <orth>,</orth>
    <lex disamb="1"><base>,</base><ctag>interp</ctag></lex>
   </tok>
   <tok>
    <orth>że</orth>
    <lex disamb="1"><base>że</base><ctag>comp</ctag></lex>
    <lex><base>że</base><ctag>qub</ctag></lex>
   </tok>
   <tok>
    <orth>wiatr</orth>
    <lex><base>wiatr</base><ctag>subst:sg:acc:m3</ctag></lex>
    <lex disamb="1"><base>wiatr</base><ctag>subst:sg:nom:m3</ctag></lex>
   </tok>
   <tok>
    <orth>zerwał</orth>
    <lex><base>zerwać</base><ctag>praet:sg:m1:perf</ctag></lex>
    <lex><base>zerwać</base><ctag>praet:sg:m2:perf</ctag></lex>
    <lex><base>zerwać</base><ctag>praet:sg:m3:perf</ctag></lex>
   </tok>
   <tok>
    <orth>przewody</orth>
    <lex disamb="1"><base>przewód</base><ctag>subst:pl:acc:m3</ctag></lex>
    <lex><base>przewód</base><ctag>subst:pl:nom:m3</ctag></lex>
    <lex><base>przewód</base><ctag>subst:pl:voc:m3</ctag></lex>
   </tok>
   <ns/>
   <tok>
    <orth>.</orth>
    <lex disamb="1"><base>.</base><ctag>interp</ctag></lex>
   </tok>
  </sentence>
  <sentence>
   <tok>
    <orth>Nikt</orth>
    <lex disamb="1"><base>nikt</base><ctag>subst:sg:nom:m1</ctag></lex>
   </tok>
   <tok>
    <orth>nie</orth>
    <lex><base>nie</base><ctag>conj</ctag></lex>
    <lex disamb="1"><base>nie</base><ctag>qub</ctag></lex>
    <lex><base>on</base><ctag>ppron3:pl:acc:f:ter:akc:praep</ctag></lex>
    <lex><base>on</base><ctag>ppron3:pl:acc:f:ter:nakc:praep</ctag></lex>
    <lex><base>on</base><ctag>ppron3:pl:acc:m2:ter:akc:praep</ctag></lex>
    <lex><base>on</base><ctag>ppron3:pl:acc:m2:ter:nakc:praep</ctag></lex>
    <lex><base>on</base><ctag>ppron3:pl:acc:m3:ter:akc:praep</ctag></lex>
    <lex><base>on</base><ctag>ppron3:pl:acc:m3:ter:nakc:praep</ctag></lex>
    <lex><base>on</base><ctag>ppron3:pl:acc:n:ter:akc:praep</ctag></lex>
    <lex><base>on</base><ctag>ppron3:pl:acc:n:ter:nakc:praep</ctag></lex>
    <lex><base>on</base><ctag>ppron3:sg:acc:n:ter:akc:praep</ctag></lex>
    <lex><base>on</base><ctag>ppron3:sg:acc:n:ter:nakc:praep</ctag></lex>
   </tok>
   <tok>
    <orth>miał</orth>
    <lex><base>miał</base><ctag>subst:sg:acc:m3</ctag></lex>
    <lex><base>miał</base><ctag>subst:sg:nom:m3</ctag></lex>
    <lex disamb="1"><base>mieć</base><ctag>praet:sg:m1:imperf</ctag></lex>
    <lex><base>mieć</base><ctag>praet:sg:m2:imperf</ctag></lex>
    <lex><base>mieć</base><ctag>praet:sg:m3:imperf</ctag></lex>
   </tok>
   <tok>
    <orth>do</orth>
    <lex disamb="1"><base>do</base><ctag>prep:gen</ctag></lex>
    <lex><base>do</base><ctag>subst:pl:acc:n</ctag></lex>
    <lex><base>do</base><ctag>subst:pl:dat:n</ctag></lex>
    <lex><base>do</base><ctag>subst:pl:gen:n</ctag></lex>
    <lex><base>do</base><ctag>subst:pl:inst:n</ctag></lex>
    <lex><base>do</base><ctag>subst:pl:loc:n</ctag></lex>
    <lex><base>do</base><ctag>subst:pl:nom:n</ctag></lex>
    <lex><base>do</base><ctag>subst:pl:voc:n</ctag></lex>
    <lex><base>do</base><ctag>subst:sg:acc:n</ctag></lex>
    <lex><base>do</base><ctag>subst:sg:dat:n</ctag></lex>
    <lex><base>do</base><ctag>subst:sg:gen:n</ctag></lex>
    <lex><base>do</base><ctag>subst:sg:inst:n</ctag></lex>
    <lex><base>do</base><ctag>subst:sg:loc:n</ctag></lex>
    <lex><base>do</base><ctag>subst:sg:nom:n</ctag></lex>
    <lex><base>do</base><ctag>subst:sg:voc:n</ctag></lex>
   </tok>
   <tok>
    <orth>niej</orth>
    <lex><base>on</base><ctag>ppron3:sg:dat:f:ter:akc:praep</ctag></lex>
    <lex><base>on</base><ctag>ppron3:sg:dat:f:ter:nakc:praep</ctag></lex>
    <lex disamb="1"><base>on</base><ctag>ppron3:sg:gen:f:ter:akc:praep</ctag></lex>
    <lex><base>on</base><ctag>ppron3:sg:gen:f:ter:nakc:praep</ctag></lex>
    <lex><base>on</base><ctag>ppron3:sg:loc:f:ter:akc:npraep</ctag></lex>
    <lex><base>on</base><ctag>ppron3:sg:loc:f:ter:akc:praep</ctag></lex>
    <lex><base>on</base><ctag>ppron3:sg:loc:f:ter:nakc:npraep</ctag></lex>
    <lex><base>on</base><ctag>ppron3:sg:loc:f:ter:nakc:praep</ctag></lex>
   </tok>
   <tok>
    <orth>żalu</orth>
    <lex disamb="1"><base>żal</base><ctag>subst:sg:gen:m3</ctag></lex>
    <lex><base>żal</base><ctag>subst:sg:loc:m3</ctag></lex>
    <lex><base>żal</base><ctag>subst:sg:voc:m3</ctag></lex>
   </tok>
   <ns/>
   <tok>
    <orth>.</orth>
    <lex disamb="1"><base>.</base><ctag>interp</ctag></lex>
   </tok>
  </sentence>
 </chunk>
</chunkList>
